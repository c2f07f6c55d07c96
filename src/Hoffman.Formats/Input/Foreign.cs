namespace Hoffman.Formats.Input;

/// <summary>Calls into other packages' parsers, which throw exceptions of any type at damaged data.</summary>
internal static class Foreign
{
    public static TResult Call<TArgument, TResult>(string what, TArgument argument, Func<TArgument, TResult> parse)
        where TArgument : allows ref struct
    {
        try
        {
            return parse(argument);
        }
        catch (Exception e) when (e is not (MatrixFileException or OperationCanceledException or OutOfMemoryException))
        {
            throw new InvalidDataException($"{what} cannot be decoded: {e.Message}", e);
        }
    }
}
