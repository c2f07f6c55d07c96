namespace Hoffman.Cli.Report;

/// <summary>What a bracket says of the user's system at a solver's tolerance.</summary>
internal enum Conditioning
{
    /// <summary>The bracket is unproved or too wide to tell, or it is about another system than the user's.</summary>
    Unsettled,
    Good,
    Poor,
    Ill,
}
