// The member gets a fallback, and the next line reads the parameter that may be null.
public class Recipe { public int Minutes { get; set; } }

public class Oven
{
    private readonly Recipe _recipe;

    public Oven(Recipe recipe)
    {
        _recipe = recipe ?? new Recipe();
        Seconds = recipe.Minutes * 60; // expect: recipe
    }

    public int Seconds { get; }
    public Recipe Current => _recipe;
}
