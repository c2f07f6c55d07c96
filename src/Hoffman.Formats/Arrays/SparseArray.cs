using Hoffman.Algebra;
using Hoffman.Formats.Input;

namespace Hoffman.Formats.Arrays;

/// <summary>Builds matrices from the entries of sparse formats.</summary>
internal static class SparseArray
{
    public static Matrix Build(TripletBuilder entries, int rows, int columns, Source source)
    {
        try
        {
            return entries.Build(rows, columns);
        }
        catch (ArgumentException e)
        {
            throw source.Error("entries at one place add up to a number outside the range of a double", e);
        }
    }
}
