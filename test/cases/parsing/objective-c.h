// no-compile: Objective-C
@interface Counter : NSObject {
  int count;
}
- (void)setCount:(int)count;
@end
