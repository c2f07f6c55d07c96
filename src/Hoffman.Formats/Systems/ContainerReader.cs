using Hoffman.Formats.Input;
using Hoffman.Formats.Metabolic;
using Hoffman.Formats.Tables;

namespace Hoffman.Formats.Systems;

/// <summary>Reads a .npz, MAT or JSON file as one matrix, or as the system that its names make.</summary>
internal sealed class ContainerReader(FileFormat format, Stream stream, Source source)
{
    /// <summary>Takes the warnings of reading one matrix, which count only if that reading is kept.</summary>
    private readonly Source _trial = new(source.Name, source.Options, source.Cancellation) { Member = source.Member };

    public static Content Read(FileFormat format, InputStream input, Source source)
    {
        int bracket = input.Head.IndexOfAny("{["u8);
        bool isObject = format == FileFormat.Json && bracket >= 0 && input.Head[bracket] == '{';
        if (source.WantsVector || !(isObject || format is FileFormat.Npz or FileFormat.Mat))
            return Reader.Parse(format, input, source);
        bool mayBeModel = source.Options.Variable is null && CobraJsonReader.MayStart(input.Head);
        var reader = new ContainerReader(format, input.Seekable(), source);
        return isObject ? JsonReader.WithValidStrings(ReadObject, source) : reader.Read();

        Content ReadObject() =>
            (mayBeModel ? CobraJsonReader.TryRead(reader.Rewound(), source) : null) ?? reader.Read();
    }

    private Content Read()
    {
        Content matrix;
        try
        {
            matrix = Parse(_trial);
        }
        catch (MatrixFileException)
        {
            if (FindSystem() is { } only)
                return ReadSystem(only);
            throw;
        }

        // A file that reads as a matrix stays one, so that adding b to it changes no answer. The exception is a matrix
        // whose name says that it is only a part, such as A_eq.
        ReadOptions options = source.Options;
        IStructure? system = options.WholeSystem || options.System == LinearSystem.Polyhedron ? FindSystem() : null;
        if (system is not null && (options.WholeSystem || !IsAboutA(system)))
            return ReadSystem(system);
        source.Part = _trial.Part;
        foreach (Notice warning in _trial.Warnings)
            source.Warn(warning);
        if (system is not null)
            source.Warn(
                "matrix-alone",
                $"This answer is for one matrix alone. "
                    + $"For the file's whole system, give {Setting.System.To("polyhedron")}."
            );
        return matrix;
    }

    private Content ReadSystem(IStructure system)
    {
        List<Variable> elsewhere = _trial.Listed.FindAll(variable => !IsPartOf(system, variable));
        if (elsewhere.Count > 0 && source.Options.Variable is null)
            source.Warn(
                "parts-skipped",
                $"Skipped {Variables.List(elsewhere)}, outside the system.",
                ("skipped", Variables.Names(elsewhere))
            );
        return ArraySystem.Read(system, source);
    }

    private static bool IsAboutA(IStructure system) =>
        system.Fields.Contains("A") && !system.Fields.Contains(SystemNames.Stoichiometry);

    /// <summary>In JSON, a field may itself be an object that was listed key by key.</summary>
    private static bool IsPartOf(IStructure system, Variable variable)
    {
        string prefix = system.Path == "" ? "" : system.Path + ".";
        if (variable.Name == system.Path)
            return true;
        if (!variable.Name.StartsWith(prefix, StringComparison.Ordinal))
            return false;
        string[] steps = variable.Name[prefix.Length..].Split('.');
        return steps.Length == 1 || system.Fields.Contains(steps[0]);
    }

    private IStructure? FindSystem()
    {
        // JSON can fail, or pass for one table, before its keys are listed.
        IEnumerable<IStructure> structures =
            format == FileFormat.Json
                ? JsonStructure.In(Rewound(), source)
                : BinaryStructure.In(_trial.Listed, Parse, source);
        string? wanted = source.Options.Variable;
        List<IStructure> systems =
        [
            .. structures.Where(each => (wanted is null || each.Path == wanted) && SystemNames.MakeSystem(each.Fields)),
        ];
        if (systems.Count < 2)
            return systems.FirstOrDefault();
        string names = $"{Source.Quote(systems[0].Path)} or {Source.Quote(systems[1].Path)}";
        throw source.Error(
            $"the file holds {systems.Count} systems; choose one with {Setting.Variable}, such as {names}"
        );
    }

    private Content Parse(Source part) => Reader.Parse(format, Rewound(), part);

    private InputStream Rewound()
    {
        stream.Position = 0;
        return new InputStream(stream, source);
    }
}
