using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace GrpcRotation.Cli.Tests;

public class LiveRosTests
{
    [Fact]
    public async Task Each_message_of_a_live_topic_is_answered_before_the_next_is_published()
    {
        var python = Needs.Python("rospy", "rostopic", "roslaunch", "rosmaster", "geometry_msgs");
        Needs.That(Needs.Succeeds("roscore", "--help"), "roscore");
        using var home = new TempFolder();
        var port = FreePort();
        var started = new Stack<Process>();
        Process Start(string program, params string[] arguments)
        {
            Dictionary<string, string?> loopback = new()
            {
                ["ROS_MASTER_URI"] = $"http://127.0.0.1:{port}",
                ["ROS_IP"] = "127.0.0.1",
                ["ROS_HOSTNAME"] = null,
                ["ROS_HOME"] = home.Root,
                ["PYTHONUNBUFFERED"] = null,
            };
            started.Push(new Command(program, arguments) { Variables = loopback }.Start());
            return started.Peek();
        }

        try
        {
            Start("roscore", "--port", $"{port}");
            var publisher = Start(python, Bag.PathOf("writers/publish.py"));
            Assert.Equal("advertised", await NextAsync(publisher));
            var tool = Start(
                "sh",
                "-c",
                "rostopic echo /pose | dotnet \"$0\" convert - --to ros-rpy:deg",
                Repository.Tool
            );

            for (var i = 1; i <= 5; i++)
            {
                await publisher.StandardInput.WriteLineAsync($"{i}000000007 {i} 2 3 0 0 1 0");
                if (i == 1)
                    Assert.StartsWith("time,x,y,z,", await NextAsync(tool));
                Assert.Equal($"{i}.000000007,{i},2,3,0,0,180", await NextAsync(tool));
            }
        }
        finally
        {
            foreach (var process in started)
            {
                process.Kill(entireProcessTree: true);
                await process.WaitForExitAsync();
                process.Dispose();
            }
        }
    }

    private static Task<string?> NextAsync(Process process) =>
        process.StandardOutput.ReadLineAsync().WaitAsync(Wait.Patience);

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}
