#define USTRUCT(...)
#define UPROPERTY(...)
#define GENERATED_BODY()
class UTexture2D;
USTRUCT(BlueprintType)
struct FLootRow {
  GENERATED_BODY()

  UPROPERTY(EditAnywhere)
  float Weight = 1.0f;

  UPROPERTY(EditAnywhere)
  bool bStackable;  // expect: bStackable

  UPROPERTY(EditAnywhere)
  UTexture2D* Icon;  // expect: Icon
};
