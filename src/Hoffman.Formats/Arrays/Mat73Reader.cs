using Hoffman.Formats.Hdf5;
using Hoffman.Formats.Input;
using Hoffman.Numerics.Exact;

namespace Hoffman.Formats.Arrays;

/// <summary>
/// Reads MAT-files of version 7.3, which are HDF5 with dimensions in reverse order. A sparse matrix is a group of ir,
/// jc and data.
/// </summary>
internal sealed class Mat73Reader(Hdf5File file, Source source)
{
    private readonly List<Variable> _variables = [];

    /// <summary>The object of each variable, or null for a link by path.</summary>
    private readonly List<Hdf5Object?> _objects = [];
    private int _groups;

    public static Content Read(Stream stream, Source source) => new Mat73Reader(new(stream, source), source).Read();

    private Content Read()
    {
        Collect(new(file, file.Root), "", depth: 0);
        int chosen = Variables.Choose(_variables, "variable", source);
        Hdf5Object variable = _objects[chosen] ?? throw NotFollowed(_variables[chosen].Name);
        if (source.WantsText)
            return Mat73Text.Read(variable);
        IReadOnlyList<long> shape = _variables[chosen].Shape ?? throw source.Error(MatReader.NoNumbers);
        if (variable.IsGroup)
            return ReadSparse(variable, shape);
        (int rows, int columns) = DenseArray.Shape(shape, source);
        var dataset = new Hdf5Dataset(variable);
        ElementType type = TypeOf(dataset);
        return new(
            DenseArray.Read(new MemoryStream(dataset.Read()), null, type, rows, columns, byColumn: true, source)
        );
    }

    private void Collect(Hdf5Object group, string prefix, int depth)
    {
        // Links can make groups hold themselves.
        if (depth > Limits.Nesting || ++_groups > Variables.Most)
            throw source.Error($"structures are nested past the limit of {Limits.Nesting} levels");

        // MATLAB keeps the contents of cells and objects in groups named #refs# and #subsystem#.
        foreach (Hdf5Link link in Hdf5Link.In(group).Where(link => !link.Name.StartsWith('#')))
        {
            string name = prefix + link.Name;
            if (link.IsExternal && source.Options.Variable is null)
                throw NotFollowed(name);
            Hdf5Object? child = link.Address is { } address ? new(file, address) : null;
            Dictionary<string, Hdf5Attribute> attributes = child is null ? [] : Hdf5Attribute.On(child);
            if (child is { IsGroup: true } && !attributes.ContainsKey("MATLAB_sparse"))
            {
                Collect(child, name + ".", depth + 1);
                continue;
            }

            Variables.Add(_variables, new(name, child is null ? null : Shape(child, attributes)), source);
            _objects.Add(child);
        }
    }

    private long[]? Shape(Hdf5Object variable, Dictionary<string, Hdf5Attribute> attributes)
    {
        string kind = attributes.GetValueOrDefault("MATLAB_class")?.TakeText() ?? "double";
        if (kind.TrimStart('u') is not ("double" or "single" or "logical" or "int8" or "int16" or "int32" or "int64"))
            return null;
        if (variable.IsGroup)
            return [attributes["MATLAB_sparse"].TakeInteger(), (Part(variable, "jc")?.Count ?? 0) - 1];
        if (!variable.Has(Hdf5Message.Dataspace))
            return null;
        return attributes.ContainsKey("MATLAB_empty")
            ? [0, 0]
            : [.. Enumerable.Reverse(new Hdf5Dataset(variable).Dimensions)];
    }

    private Content ReadSparse(Hdf5Object group, IReadOnlyList<long> shape)
    {
        var matrix = new SparseArray(shape, source);
        matrix.AddCompressed(List(group, "jc"), List(group, "ir"), List(group, "data"), byColumn: true);
        return matrix.Build();
    }

    /// <summary>A zero matrix has neither ir nor data.</summary>
    private NumberList List(Hdf5Object group, string name)
    {
        if (Part(group, name) is not { } dataset)
            return new();
        ElementType type = TypeOf(dataset);
        return SparseArray.ReadList(new MemoryStream(dataset.Read()), type, dataset.Count, source);
    }

    private Hdf5Dataset? Part(Hdf5Object group, string name) =>
        Hdf5Link.In(group).FirstOrDefault(link => link.Name == name) is { } link
            ? new(new(file, link.Address ?? throw NotFollowed(name)))
            : null;

    private ElementType TypeOf(Hdf5Dataset dataset) =>
        dataset.Type.Number
        ?? throw source.Error(dataset.Type.Class == Hdf5Type.Compound ? MatReader.Complex : MatReader.NoNumbers);

    private MatrixFileException NotFollowed(string name) =>
        source.Error($"{Source.Quote(name)} is an external link or a soft link, which is never followed");
}
