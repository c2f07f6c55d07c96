using Hoffman.Formats.Input;

namespace Hoffman.Formats.Hdf5;

/// <summary>A named value on a group or a dataset.</summary>
internal sealed class Hdf5Attribute(Hdf5File file, Hdf5Cursor type, Hdf5Cursor data)
{
    public static Dictionary<string, Hdf5Attribute> On(Hdf5Object owner)
    {
        var attributes = new Dictionary<string, Hdf5Attribute>();
        foreach (Hdf5Cursor message in FractalHeap.Messages(owner, Hdf5Message.Attribute))
        {
            int version = message.Byte();
            int nameSize = Padded(message.Skip(1).Short(), version);
            int typeSize = Padded(message.Short(), version);
            int spaceSize = Padded(message.Short(), version);
            string name = message.Skip(version >= 3 ? 1 : 0).Text(nameSize);
            attributes[name] = new(owner.File, message.Part(typeSize), message.Skip(spaceSize));
        }

        return attributes;
    }

    public long TakeInteger()
    {
        ElementType? number = Hdf5Type.Of(type).Number;
        Hdf5File.Require(number is not null, "an attribute holds no number");
        return (long)number.Value.Read(data.Take(number.Value.Size).Span).Value;
    }

    public string TakeText()
    {
        Hdf5Type text = Hdf5Type.Of(type);
        if (text.Class != Hdf5Type.VariableLength)
            return data.Text(text.Size).TrimEnd();

        // Text of any length lies in a collection of numbered objects.
        long address = data.Skip(4).Address();
        long wanted = data.Integer(4);
        long size = file.At(address, 8 + file.LengthSize).Expect("GCOL").Skip(4).Length();
        Hdf5Cursor objects = file.At(address, size).Skip(8 + file.LengthSize);
        while (objects.Short() != wanted)
            objects.Skip((objects.Skip(6).Length() + 7) & ~7);
        return objects.Text(objects.Skip(6).Length());
    }

    private static int Padded(int size, int version) => version == 1 ? (size + 7) & ~7 : size;
}
