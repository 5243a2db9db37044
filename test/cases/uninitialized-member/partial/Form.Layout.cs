public partial class Form
{
    private void Build() { _title = "Form"; }
}
