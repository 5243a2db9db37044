public class Recipe { public int Minutes { get; set; } }

public class Oven
{
    private readonly Recipe _recipe;

    public Oven(Recipe recipe)
    {
        _recipe = recipe ?? throw new System.ArgumentNullException(nameof(recipe));
        Seconds = recipe.Minutes * 60;
    }

    public int Seconds { get; }
    public Recipe Current => _recipe;
}
