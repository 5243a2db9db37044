public partial record Box(int Size, int Weight);
