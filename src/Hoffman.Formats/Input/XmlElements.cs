using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;
using System.Xml;

namespace Hoffman.Formats.Input;

/// <summary>Streams the elements of XML. DTDs are off, so no entity expands and no other file is opened.</summary>
internal sealed class XmlElements : IDisposable
{
    /// <summary>Notes in XHTML and annotations in RDF nest far deeper than data does.</summary>
    private const int DeepestNesting = 256;

    private static readonly SearchValues<byte> NameEnds = SearchValues.Create(" \t\r\n/>"u8);

    private readonly XmlReader _reader;
    private readonly Source _source;
    private readonly List<string> _path = [];

    public XmlElements(InputStream input, Source source)
    {
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Prohibit,
            XmlResolver = null,
            IgnoreComments = true,
            IgnoreProcessingInstructions = true,
            IgnoreWhitespace = true,
            CloseInput = true,
        };

        // The text is UTF-8 by now, whatever its declaration says. Nothing may stand before that, but editors add it.
        var text = new StreamReader(input, Encoding.UTF8, leaveOpen: true);
        int lines = 0;
        while (text.Peek() is ' ' or '\t' or '\r' or '\n' or '\uFEFF')
            lines += text.Read() == '\n' ? 1 : 0;
        settings.LineNumberOffset = lines;
        _reader = XmlReader.Create(text, settings);
        _source = source;
    }

    /// <summary>The names from the root to this element, without their prefixes.</summary>
    public ReadOnlySpan<string> Path => CollectionsMarshal.AsSpan(_path);

    /// <summary>The name of the first element, without its prefix; null if the text is not XML.</summary>
    public static string? Root(ReadOnlySpan<byte> head)
    {
        head = LineWords.SkipBlanks(TextEncoding.WithoutMark(head));
        while (head is [(byte)'<', (byte)'?' or (byte)'!', ..])
        {
            head = head[Math.Max(0, head.StartsWith("<!--"u8) ? head.IndexOf("-->"u8) : 0)..];
            head = head[1..].IndexOf((byte)'<') is >= 0 and int next ? head[(next + 1)..] : default;
        }

        if (head is not [(byte)'<', >= (byte)'A', ..] || head.IndexOfAny(NameEnds) is not (> 0 and int end))
            return null;
        return Encoding.UTF8.GetString(head[1..end]).Split(':')[^1];
    }

    /// <summary>Moves to the next element, at any depth.</summary>
    public bool Next()
    {
        try
        {
            while (_reader.Read())
            {
                if (_reader.NodeType != XmlNodeType.Element)
                    continue;
                _source.Line = ((IXmlLineInfo)_reader).LineNumber;
                if (_reader.Depth >= DeepestNesting)
                    throw _source.Error($"elements are nested past the limit of {DeepestNesting} levels");
                _path.RemoveRange(_reader.Depth, _path.Count - _reader.Depth);
                _path.Add(_reader.LocalName);
                return true;
            }

            return false;
        }
        catch (XmlException e)
        {
            _source.Line = e.LineNumber;
            string cause = Source.Printable(e.Message.Split(" Line ")[0]).TrimEnd('.');
            throw _source.Error(
                cause.Contains("DTD", StringComparison.Ordinal)
                    ? "the XML has a DTD (<!DOCTYPE ...>), which is never read; remove it"
                    : $"this is not valid XML: {(cause.Length > 200 ? cause[..200] + "..." : cause)}",
                e
            );
        }
    }

    /// <summary>The attribute of that name, under any prefix.</summary>
    public string? Attribute(string name)
    {
        string? value = null;
        while (value is null && _reader.MoveToNextAttribute())
            value = _reader.LocalName == name && _reader.Prefix != "xmlns" ? _reader.Value : null;
        _reader.MoveToElement();
        return value;
    }

    public string Required(string name) =>
        Attribute(name) ?? throw _source.Error($"{Source.Quote(_reader.LocalName)} has no '{name}'");

    public void Dispose() => _reader.Dispose();
}
