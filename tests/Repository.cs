namespace Hoffman.Testing;

/// <summary>Finds files of the checkout and of the shared corpus beside it.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    /// <summary>A path under ../shared/corpus. Skips the calling test where the corpus is absent.</summary>
    public static string Corpus(string relative)
    {
        string corpus = Path.GetFullPath(Path.Combine(Root, "..", "shared", "corpus"));
        Assert.SkipUnless(Directory.Exists(corpus), "../shared/corpus is not present");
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
