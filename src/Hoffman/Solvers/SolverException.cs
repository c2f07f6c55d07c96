namespace Hoffman.Solvers;

/// <summary>A solver did not converge in its working precision. The message says which, for users.</summary>
internal sealed class SolverException(string message) : Exception(message);
