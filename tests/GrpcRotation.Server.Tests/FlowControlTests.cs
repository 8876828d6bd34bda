using System.Buffers.Binary;
using System.Net;
using Grpc.Core;
using GrpcRotation.V1;

namespace GrpcRotation.Server.Tests;

/// <summary>The windows that the server gives, as a client sees them on the wire.</summary>
public class FlowControlTests : ServerTest
{
    [Fact]
    public async Task A_new_stream_may_send_4_KiB_and_then_all_of_a_large_message()
    {
        await using var server = await StartAsync();
        using var connection = new RawConnection(server.Port);
        connection.Expect(RawFrame.Settings);
        Assert.Equal(4096, connection.InitialWindow);

        connection.Send(RawFrame.Call(1), new(RawFrame.Data, 0, 1, Crowd.FullMessage[..5]));

        // And a byte more, without which nghttp2 would not end the call.
        Assert.Equal(Crowd.FullMessage.Length - 4096 + 1, NextGrant(connection));
    }

    [Fact]
    public async Task A_client_may_write_a_megabyte_and_a_half_before_it_reads()
    {
        await using var server = await StartAsync();
        using var call = new RawCall(server.Address);

        Assert.True(await call.TryFloodAsync(RawCall.QuarterTurns(100), 210).WaitAsync(Wait.Patience));

        for (var n = 0; n < 210; n++)
            AssertQuarterTurns(100, await call.ReadAsync());
    }

    [Fact]
    public async Task Padded_frames_cut_anywhere_keep_the_window_open()
    {
        await using var server = await StartAsync();
        using var connection = new RawConnection(server.Port);
        connection.Expect(RawFrame.Settings);
        connection.Send(RawFrame.Call(1));
        var (random, credit) = (new Random(5), connection.InitialWindow);

        for (var n = 0; n < 200; n++)
        {
            var padding = random.Next(256);
            var frame = new RawFrame(
                RawFrame.Data,
                8,
                1,
                [(byte)padding, .. RawCall.QuarterTurns(1), .. new byte[padding]]
            );
            Assert.True((credit -= frame.Payload.Length) >= 0);
            foreach (var piece in frame.ToBytes().Chunk(random.Next(1, 40)))
                connection.Socket.Send(piece);

            RawFrame answer;
            while ((answer = connection.Next()).Type != RawFrame.Data)
                credit += answer is { Type: RawFrame.WindowUpdate, StreamId: 1 }
                    ? BinaryPrimitives.ReadInt32BigEndian(answer.Payload)
                    : 0;
            AssertQuarterTurns(1, ConvertStreamResponse.Parser.ParseFrom(answer.Payload.AsSpan(5)));
        }
    }

    [Fact]
    public async Task A_client_that_ignores_its_windows_is_reset()
    {
        await using var server = await StartAsync("Rotation:Limits:MaxBufferedBytes=1048576");
        using var connection = new RawConnection(server.Port);

        // Nine times the budget. From about thirteen times, the server may close the whole connection instead.
        for (var id = 1; id < 16; id += 2)
        {
            connection.Send(RawFrame.Call(id));
            foreach (var piece in Crowd.MostOfAMessage.ToArray().Chunk(16_384))
                connection.Send(new RawFrame(RawFrame.Data, 0, id, piece));
        }

        connection.Expect(RawFrame.Reset);
        await Wait.UntilAsync(() => server.BlockBytes < 4 << 20);
    }

    [Fact]
    public async Task A_client_that_speaks_HTTP_1_is_told_so()
    {
        await using var server = await StartAsync();
        using var http = new HttpClient();

        var response = await http.GetAsync(server.Address);

        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        Assert.Contains("HTTP/2 only", await response.Content.ReadAsStringAsync());
    }

    [Theory]
    [InlineData("ConvertStream")]
    [InlineData("ToAxisAngleStream")]
    public async Task A_request_that_would_swell_when_decoded_is_refused(string method)
    {
        await using var server = await StartAsync();
        using var call = new RawCall(server.Address, method: method);

        // A million unknown fields, each with a number of its own.
        using var bytes = new MemoryStream();
        using (var fields = new Google.Protobuf.CodedOutputStream(bytes, leaveOpen: true))
        {
            for (var number = 100; number < 800_000; number++)
            {
                fields.WriteTag(number, Google.Protobuf.WireFormat.WireType.Varint);
                fields.WriteInt32(0);
            }
        }

        await call.TryWriteAsync((byte[])[0, .. RawFrame.Number((int)bytes.Length), .. bytes.ToArray()]);

        var status = await call.EndAsync();
        Assert.Equal(StatusCode.InvalidArgument, status.StatusCode);
        Assert.Contains("over 2048 bytes besides its values", status.Detail);
    }

    [Fact]
    public async Task Values_that_are_not_packed_count_as_values()
    {
        await using var server = await StartAsync();
        using var call = new RawCall(server.Address);
        byte[] fields =
        [
            .. Enumerable
                .Repeat(QuarterTurn, 500)
                .SelectMany(m => m)
                .SelectMany(value => (byte[])[0x19, .. BitConverter.GetBytes(value)]),
        ];

        await call.TryWriteAsync((byte[])[0, .. RawFrame.Number(fields.Length), .. fields]);

        AssertQuarterTurns(500, await call.ReadAsync());
    }

    private static int NextGrant(RawConnection connection)
    {
        RawFrame update;
        do update = connection.Expect(RawFrame.WindowUpdate);
        while (update.StreamId == 0);
        return BinaryPrimitives.ReadInt32BigEndian(update.Payload);
    }
}
