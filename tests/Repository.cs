namespace Hoffman.Testing;

/// <summary>Finds files of the checkout, and the public test files that it does not hold.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    /// <summary>
    /// A path under tests/corpus. The folders of other people's files are sought in the folder that
    /// HOFFMAN_PUBLIC_CORPUS names, or else beside the checkout, and the calling test is skipped where they are absent.
    /// </summary>
    public static string Corpus(string relative)
    {
        string folder = relative.Split('/')[0];
        if (folder is not ("netlib" or "formats" or "models" or "infeasible"))
            return Path.Combine(Root, "tests", "corpus", relative);
        string corpus = Environment.GetEnvironmentVariable("HOFFMAN_PUBLIC_CORPUS")
            ?? Path.GetFullPath(Path.Combine(Root, "..", "shared", "corpus"));
        Assert.SkipUnless(
            Directory.Exists(Path.Combine(corpus, folder)),
            $"HOFFMAN_PUBLIC_CORPUS names no folder that holds {folder}"
        );
        return Path.Combine(corpus, relative);
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Hoffman.slnx")))
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests run outside the checkout.");
        return folder.FullName;
    }
}
