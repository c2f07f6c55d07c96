namespace Hoffman.Formats;

/// <summary>A kind of file that can be read. Each may also be compressed with gzip or bzip2.</summary>
public enum FileFormat
{
    /// <summary>A text table, separated by commas, semicolons, tabs, bars or spaces.</summary>
    Csv,

    /// <summary>A matrix as typed in, or printed by, MATLAB, NumPy or Julia.</summary>
    Literal,

    /// <summary>JSON arrays or records, or a COBRA model.</summary>
    Json,

    /// <summary>An Excel workbook.</summary>
    Xlsx,

    /// <summary>Matrix Market.</summary>
    Mtx,

    /// <summary>One NumPy array.</summary>
    Npy,

    /// <summary>An archive of NumPy arrays, or a scipy.sparse matrix.</summary>
    Npz,

    /// <summary>A MATLAB MAT-file of version 4, 5, 6, 7 or 7.3.</summary>
    Mat,

    /// <summary>A linear program in fixed or free MPS.</summary>
    Mps,

    /// <summary>A linear program in CPLEX LP format.</summary>
    Lp,

    /// <summary>A polyhedron in the H-representation of cddlib and lrs.</summary>
    Ine,

    /// <summary>A metabolic model in SBML, with the package for flux balance constraints.</summary>
    Sbml,
}
