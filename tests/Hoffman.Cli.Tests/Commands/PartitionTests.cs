using System.Text.Json;

namespace Hoffman.Cli.Tests.Commands;

public sealed class PartitionTests
{
    private const string HalfLine = "row,x,y\nabove,0,1\nsign,-1,0\nbelow,0,-1\n";

    [Fact]
    public void JsonCountsRowsFromOne()
    {
        JsonElement json = Tool.Feed(HalfLine, "partition", "-", "--json").Exits(0).Json;
        Assert.Equal("file rows columns guarantee partition rowNames system seconds warnings notices", json.Keys());
        Assert.Equal("""{"B":[1,3],"N":[2],"rankB":1,"dimension":1}""", json.GetProperty("partition").GetRawText());
        Assert.Equal(["above", "sign", "below"], json.Texts("rowNames"));
    }

    [Fact]
    public void TextNamesTheRows() =>
        Assert.Matches(
            @"dimension 1(?s:.*)B +'above' \(row 1\), 'below' \(row 3\)\s+N +'sign' \(row 2\)",
            Tool.Feed(HalfLine, "partition", "-").Exits(0).Output
        );
}
