/** Which members engines, serializers, injectors and generators set. */
import { wordSet } from "../collections.ts";

/** On a member, any attribute but these may have a framework fill it. */
export const INERT_ATTRIBUTES =
  wordSet(`Obsolete DebuggerDisplay DebuggerBrowsable SuppressMessage ExcludeFromCodeCoverage
  EditorBrowsable Browsable Description DefaultValue NotNull CanBeNull AllowNull MaybeNull Pure PublicAPI NonSerialized
  JsonIgnore XmlIgnore CLSCompliant ThreadStatic`);
/** These members are filled after the constructor has run. */
export const INJECTED = wordSet(
  "Inject Import ImportMany Dependency Parameter CascadingParameter FromServices BindProperty",
);

/** On a type: every field is filled by a marshaller, or by a generated constructor. */
export const FILLS_FIELDS = wordSet(`StructLayout InlineArray AutoConstructor PrimaryConstructor AllArgsConstructor
  RequiredArgsConstructor`);
/** On a type: a serializer calls private setters. */
export const FILLS_PROPERTIES =
  wordSet(`DataContract JsonObject MessagePackObject ProtoContract MemoryPackable Table Owned
  ComplexType DynamoDBTable BsonIgnoreExtraElements`);

/** Their framework sets the subclass's members that code outside it could set. */
export const MANAGED_BASES = wordSet(`MonoBehaviour NetworkBehaviour ScriptableObject Editor EditorWindow ComponentBase
  PageModel Page`);
/** Unity makes their subclasses itself, with no arguments. */
export const ENGINE_MADE = wordSet("MonoBehaviour NetworkBehaviour ScriptableObject");
/** Unity refuses these calls while it constructs such an object. */
export const NEEDS_UNITY =
  wordSet(`GetComponent GetComponents GetComponentInChildren GetComponentInParent FindObjectOfType
  GameObject.Find GameObject.FindWithTag Resources.Load PlayerPrefs.GetInt PlayerPrefs.GetFloat PlayerPrefs.GetString
  LayerMask.NameToLayer LayerMask.GetMask`);
/** The roots of what Godot's editor and scenes make. */
export const GODOT_BASE = /^(GodotObject|RefCounted|Resource|Control|Node|EditorPlugin|\w+[23]D)$/;
/** A Godot node finds others only once its scene has added them. */
export const NEEDS_GODOTS_TREE = wordSet("GetNode GetParent GetTree GetViewport");
/** The MVVM Toolkit gives a field with this attribute a property, whose setter calls `OnNameChanged`. */
export const OBSERVABLE = "ObservableProperty";

/** `name`, `_name` and `m_name` each get the property `Name`. */
export function generatedNameOf(field: string): string {
  return field.replace(/^m_|^_+/, "").replace(/^./, (first) => first.toUpperCase());
}

/** A weaver rewrites their subclasses' properties after compiling, get-only ones too. */
export const WOVEN_BASES = wordSet("RealmObject EmbeddedObject AsymmetricObject IRealmObject IEmbeddedObject");
/** Entity Framework sets a context's `DbSet` properties, and every property of an entity that has a setter. */
export const CONTEXT_BASES = wordSet("DbContext IdentityDbContext");
export const ENTITY_BASE = /Entity$|^IAggregateRoot$/;

/** Functions that fill the object that they are given by reflection. */
export const FILLS_ARGUMENT =
  /^(Populate\w*|Inject\w*|Load(Fields?)?|SetValue|BuildUp|Bind|Deserialize\w*|ComposeParts|SatisfyImports\w*)$/;
/** Files beside which a generator writes another part of the type. */
export const CODE_BEHIND = /\.(a?xaml|razor|cshtml|as[pc]x)\.cs$/i;
export const MAPPER_NAMESPACE = /EntityFramework|DataAnnotations\.Schema|^(NHibernate|Dapper|MongoDB)\b/;
/** On a type: its fields are stored under their names. */
export const SERIALIZED = wordSet("Serializable GenerateSerializer");

export const MARKS_A_TEST = /^(Test|TestCase|TestMethod|Fact|Theory)$/;
export const TEST_NAMESPACE = /^(Xunit|NUnit|TUnit|Moq|NSubstitute|Microsoft\.VisualStudio\.TestTools)\b/;
