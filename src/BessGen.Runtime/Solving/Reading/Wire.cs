using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace BessGen.Solving.Reading;

/// <summary>A cursor in one message of the Protobuf wire format.</summary>
internal ref struct Wire(ReadOnlySpan<byte> bytes)
{
    private const int Varint = 0, Fixed64 = 1, Delimited = 2;

    private readonly ReadOnlySpan<byte> bytes = bytes;
    private int at;
    private int type;

    public readonly bool IsOver => at >= bytes.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Next(out int field)
    {
        int tag = IsOver ? 0 : (int)Integer();
        field = tag >> 3;
        type = tag & 7;
        return tag != 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Integer()
    {
        long value = 0;
        for (int shift = 0; ; shift += 7)
        {
            byte next = bytes[at++];
            value |= (long)(next & 0x7f) << shift;
            if (next < 0x80)
                return value;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Double() => BinaryPrimitives.ReadDoubleLittleEndian(Take(sizeof(double)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Bytes() => Take((int)Integer());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Skip()
    {
        if (type == Varint)
            Integer();
        else
            Take(type == Delimited ? (int)Integer() : type == Fixed64 ? sizeof(long) : sizeof(int));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<byte> Take(int length)
    {
        at += length;
        return bytes.Slice(at - length, length);
    }
}
