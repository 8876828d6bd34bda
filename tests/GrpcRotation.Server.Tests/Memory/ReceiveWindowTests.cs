using GrpcRotation.Server.Memory;

namespace GrpcRotation.Server.Tests.Memory;

public sealed class ReceiveWindowTests
{
    private const int Plenty = ReceiveWindow.MaxReadAhead;

    private readonly ReceiveWindow _window = new();

    [Fact]
    public void A_new_one_covers_just_under_4_KB_and_is_charged_nothing()
    {
        Assert.Equal((true, false), (_window.Covers(4095), _window.Covers(4096)));
        Assert.Equal((0, 0), (_window.Expected, _window.Grant(Plenty)));
    }

    [Fact]
    public void A_reserved_message_is_granted_whole_and_once_however_short_memory_is()
    {
        _window.Receive(5);
        _window.Reserve(100_000);

        Assert.Equal(100_001 - 4096, _window.Grant(maxReadAhead: 0));
        Assert.Equal(0, _window.Grant(maxReadAhead: 0));
        Assert.True(_window.Covers(100_000) && _window.IsAwaitingReserved);
    }

    [Fact]
    public void With_no_read_ahead_it_is_refilled_a_quarter_at_a_time()
    {
        var grants = new List<int>();
        for (var n = 0; n < 8; n++)
        {
            _window.Receive(256);
            _window.Consume(256);
            grants.Add(_window.Grant(maxReadAhead: 0));
        }

        Assert.Equal([0, 0, 0, 1024, 0, 0, 0, 1024], grants);
    }

    [Theory]
    [InlineData(50_000)]
    [InlineData(Plenty)]
    public void A_busy_streams_window_grows_to_the_read_ahead_and_no_further(int maxReadAhead)
    {
        var open = 4096;
        for (var roundTrip = 0; roundTrip < 8; roundTrip++)
        {
            _window.Receive(open);
            _window.Consume(open);
            open = _window.Grant(maxReadAhead);
        }

        Assert.Equal(4096 + maxReadAhead, open);
    }

    [Fact]
    public void Once_the_caller_has_ended_nothing_is_expected_or_granted_but_what_came_still_counts()
    {
        _window.Reserve(100_000);
        _window.Receive(3000);

        _window.End();

        Assert.Equal((3000, 0, 0), (_window.Buffered, _window.Expected, _window.Grant(Plenty)));
    }
}
