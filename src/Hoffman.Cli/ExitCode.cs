namespace Hoffman.Cli;

/// <summary>The exit codes, as docs/commands.md lists them.</summary>
internal enum ExitCode
{
    Answered = 0,
    Rejected = 1,
    BadInput = 2,
    Unproved = 3,
    InternalFault = 70,
    Interrupted = 130,
}
