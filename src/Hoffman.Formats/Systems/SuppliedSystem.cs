using Hoffman.Formats.Input;

namespace Hoffman.Formats.Systems;

/// <summary>
/// A matrix or a system whose parts come separately, as the Python package sends them. No one container holds
/// dense, sparse and rational matrices together with their names.
/// </summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Matrices">One matrix, or those of a system.</param>
/// <param name="ColumnNames">The labels of a plain matrix's columns, if they have any.</param>
/// <param name="Vectors">
/// A JSON object with the rest of a system; null for a plain matrix. A key such as "b_ub labels" or "A_ub labels" has
/// the labels of a vector or of a matrix's columns.
/// </param>
internal sealed record SuppliedSystem(
    string Name,
    List<SuppliedMatrix> Matrices,
    List<string>? ColumnNames,
    byte[]? Vectors
)
{
    /// <exception cref="MatrixFileException">A part is malformed, or the parts do not fit together.</exception>
    public MatrixFile Read(ReadOptions options, CancellationToken cancellation)
    {
        var source = new Source(Name, options, cancellation);
        if (Vectors is null)
        {
            if (options.System is LinearSystem.SelfDual or LinearSystem.Recession)
                source.Warn(
                    "option-ignored",
                    $"Ignored {Setting.System}: a plain matrix is taken as it stands.",
                    ("option", Setting.System)
                );
            return new MatrixFile(ReadMatrix(Name) with { HasStrictLabels = true }, FileFormat.Npy, source.Warnings);
        }

        IStructure vectors = JsonStructure.In(new InputStream(new MemoryStream(Vectors), source), source).Single();
        Content system = ArraySystem.Read(
            new Parts(vectors, Matrices.Select(matrix => matrix.Name), ReadMatrix),
            source
        );
        if (system is { Matrix.Rows: 0, IsProgram: false })
            throw source.Error("it has no rows and no finite bounds");
        return new MatrixFile(system with { HasStrictLabels = true }, FileFormat.Json, source.Warnings);

        Content ReadMatrix(string key)
        {
            SuppliedMatrix matrix = Matrices.Single(each => each.Name == key);
            MatrixFile part = matrix.Read();
            foreach (Notice warning in part.Notices)
                source.Warn(warning);
            return new Content(part.Matrix, Printable(matrix.RowNames), Printable(ColumnNames));
        }
    }

    private static List<string>? Printable(List<string>? names) => names?.ConvertAll(Source.Printable);

    private sealed class Parts(IStructure vectors, IEnumerable<string> matrices, Func<string, Content> read)
        : IStructure
    {
        private const string Suffix = " labels";

        public string Path => "";

        public bool ComesApart => true;

        public IReadOnlyList<string> Fields { get; } =
        [.. matrices, .. vectors.Fields.Where(field => !field.EndsWith(Suffix, StringComparison.Ordinal))];

        public bool IsFlat(string field) => false;

        public Content ReadMatrix(string field) => read(field) with { ColumnNames = LabelsOf(field) };

        public Grid ReadLimits(string field) => vectors.ReadLimits(field) with { Labels = LabelsOf(field) };

        public List<string>? ReadTexts(string field) => null;

        private List<string>? LabelsOf(string field) =>
            vectors.Fields.Contains(field + Suffix) ? Printable(vectors.ReadTexts(field + Suffix)) : null;
    }
}

/// <summary>A matrix under its name in a system, such as A_ub.</summary>
internal sealed record SuppliedMatrix(string Name, List<string>? RowNames, Func<MatrixFile> Read);
