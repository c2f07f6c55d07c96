using System.Collections.Immutable;
using System.Numerics;
using System.Reflection;
using System.Runtime.CompilerServices;
using Hoffman.Testing;
using Hoffman.Verifier;
using Hoffman.Verifier.Tight;

namespace Hoffman.Tests.Verifier;

/// <summary>
/// No fault in a search can change a checked bound, because the search cannot reach what a check reads.
/// </summary>
public class BoundaryTests
{
    private const BindingFlags Declared =
        BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    private static readonly Assembly Trusted = typeof(Checker).Assembly;

    [Fact]
    public void TheVerifierReferencesOnlyTheNumerics()
    {
        Assert.Equal(["Hoffman.Numerics"], OursAmongReferences(Trusted));
        Assert.Empty(OursAmongReferences(typeof(Matrix).Assembly));

        static IEnumerable<string> OursAmongReferences(Assembly assembly) =>
            assembly
                .GetReferencedAssemblies()
                .Select(name => name.Name!)
                .Where(name => name.StartsWith("Hoffman", StringComparison.Ordinal));
    }

    [Fact]
    public void OnlyTheTestsSeeItsInternals() =>
        Assert.Equal(
            ["Hoffman.Tests"],
            Trusted.GetCustomAttributes<InternalsVisibleToAttribute>().Select(to => to.AssemblyName)
        );

    [Fact]
    public void NoPublicMemberExposesMutableState()
    {
        Type[] types = [.. Trusted.GetExportedTypes().Where(type => !type.IsEnum)];
        IEnumerable<MemberInfo> fields = types
            .SelectMany(type => type.GetFields(Declared))
            .Where(field => !(field.IsLiteral || field.IsInitOnly) || !IsImmutable(field.FieldType));
        IEnumerable<MemberInfo> properties = types
            .SelectMany(type => type.GetProperties(Declared))
            .Where(property => HasSetter(property) || !IsImmutable(property.PropertyType));
        Assert.Empty(fields.Concat(properties).Select(member => $"{member.DeclaringType!.Name}.{member.Name}"));
    }

    [Fact]
    public void NoValueKeepsAnythingMutable()
    {
        // The checkers keep caches for their own use, and a table of lemmas serves its caller alone.
        IEnumerable<FieldInfo> mutable = Trusted
            .GetExportedTypes()
            .Where(type =>
                !type.IsEnum && !type.Name.EndsWith("Checker", StringComparison.Ordinal) && type != typeof(LemmaTable)
            )
            .SelectMany(type => type.GetFields(Declared | BindingFlags.NonPublic))
            .Where(field => !field.IsStatic && !(field.IsInitOnly && IsImmutable(field.FieldType)));
        Assert.Empty(mutable.Select(field => $"{field.DeclaringType!.Name}.{field.Name}"));
    }

    [Fact]
    public void OnlyTheVerifierCanMakeAProvedBoundOrAKindOfProof()
    {
        Assert.Empty(typeof(ProvedUpper).GetConstructors());
        Assert.Empty(typeof(ProvedLower).GetConstructors());
        MethodInfo check = typeof(UpperProof).GetMethod("Check", BindingFlags.NonPublic | BindingFlags.Instance)!;
        Assert.True(check is { IsAbstract: true, IsAssembly: true });
        Assert.All(Trusted.GetTypes().Where(type => type.IsSubclassOf(typeof(UpperProof))), kind =>
            Assert.True(kind.IsSealed)
        );
    }

    [Fact]
    public void TheSearchNeverReachesInsideAnImmutableArray()
    {
        string search = Path.Combine(Repository.Root, "src", "Hoffman");
        string[] files = Directory.GetFiles(search, "*.cs", SearchOption.AllDirectories);
        Assert.NotEmpty(files);
        Assert.DoesNotContain(files, file => File.ReadAllText(file).Contains("ImmutableCollectionsMarshal"));
    }

    private static bool HasSetter(PropertyInfo property) =>
        property.SetMethod is { IsPublic: true } setter
        && !setter.ReturnParameter.GetRequiredCustomModifiers().Contains(typeof(IsExternalInit));

    /// <summary>The verifier's own public types count, since these tests go through them all.</summary>
    private static bool IsImmutable(Type type)
    {
        Type[] values = [typeof(string), typeof(Matrix), typeof(BigInteger), typeof(CancellationToken)];
        if (type.IsPrimitive || type.IsEnum || values.Contains(type))
            return true;
        if (!type.IsGenericType)
            return type.Assembly == Trusted && type.IsVisible && !type.IsArray;
        Type[] wrappers = [typeof(ImmutableArray<>), typeof(Nullable<>), typeof(ReadOnlySpan<>)];
        return wrappers.Contains(type.GetGenericTypeDefinition()) && IsImmutable(type.GenericTypeArguments[0]);
    }
}
