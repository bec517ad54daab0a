/* Through a real OpenSSH server on loopback, and a real tmux on a private socket. */
#include <arpa/inet.h>
#include <signal.h>
#include <sys/socket.h>
#include <unistd.h>

#include "check.h"
#include "terminal.h"

static int free_port(void)
{
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    socklen_t size = sizeof address;
    const int fd = socket(AF_INET, SOCK_STREAM, 0);
    require(fd >= 0 && bind(fd, (struct sockaddr *)&address, size) == 0 &&
                getsockname(fd, (struct sockaddr *)&address, &size) == 0,
            "no port");
    close(fd);
    return ntohs(address.sin_port);
}

static void start_server(void)
{
    const int port = free_port();
    const Run started =
        run("set -e; for key in host user; do ssh-keygen -q -t ed25519 -N '' -f $key; done\n"
            "printf '%%s\\n' 'ListenAddress 127.0.0.1:%d' \"HostKey $PWD/host\" "
            "\"AuthorizedKeysFile $PWD/user.pub\" \"PidFile $PWD/sshd.pid\" "
            "'StrictModes no' 'PasswordAuthentication no' 'KbdInteractiveAuthentication no' "
            "'AcceptEnv LANG' \"SetEnv HOME=$PWD\" >server\n"
            "printf '%%s\\n' 'HostName 127.0.0.1' 'Port %d' \"IdentityFile $PWD/user\" "
            "'IdentitiesOnly yes' 'IdentityAgent none' 'BatchMode yes' "
            "\"UserKnownHostsFile $PWD/known\" 'SendEnv LANG' >client\n"
            "echo \"[127.0.0.1]:%d $(cat host.pub)\" >known\n"
            "\"$(PATH=$PATH:/usr/sbin command -v sshd)\" -f server -E \"$PWD/log\" || { cat log "
            ">&2; exit 1; }\n"
            "for i in $(seq 500); do test -s sshd.pid && exit; sleep 0.02; done; exit 1",
            port, port, port);
    require(started.status == 0, "sshd did not start: %s", started.err);
}

static int stop_servers(void **state)
{
    term_close();
    run("test ! -s sshd.pid || kill $(cat sshd.pid); test ! -S socket || tmux -S socket "
        "kill-server");
    return sandbox_leave(state);
}

static void edit_and_zoom(void)
{
    term_expect("2 0.85 0.04 -0.04");
    term_send(DOWN RIGHT "0.07\r");
    term_expect("2 0.85 0.07 -0.04");
    term_send("z");
    term_expect("zoom 1.9x");
    term_click(1, 16, 10);
    term_expect("zoom 3.61x");
    term_wheel(1, 16, 10);
    term_expect("zoom 6.86x");
    term_settle();
    int halves = 0;
    for (int i = 0; i < 30 * 20; i++)
        halves += term_seen(i % 30, i / 30).glyph == 0x2580;
    assert_between(halves, 20, 600);
}

TEST(exploring_over_ssh_survives_a_dropped_connection)
{
    if (!have_program("sshd") || !have_program("ssh"))
        skip();
    if (getuid() == 0 &&
        strstr(run("$(PATH=$PATH:/usr/sbin command -v sshd) -t").err, "privilege separation")) {
        print_message("skipped: sshd run by root needs its privilege separation folder\n");
        skip();
    }
    start_server();
    assert_contains(run("ssh -F client here $FROND").err, "ssh -t");
    term_open((Setup){0}, "LANG=xx_XX.UTF-8 exec ssh -F client -t here $FROND");
    edit_and_zoom();
    kill(term_pid(), SIGKILL);
    term_wait();
    assert_int_equal(
        run("for i in $(seq 500); do $FROND --resume -i && exit; sleep 0.02; done; exit 1").status,
        0);
    term_open((Setup){SIXEL_TERMINAL}, "exec ssh -F client -t here $FROND --resume --sharp");
    term_expect("sharp: sixel pixels");
    term_expect("2 0.85 0.07 -0.04");
    term_expect("zoom 6.86x");
    term_send("qy");
    assert_int_equal(term_wait(), 0);
    term_expect_restored();
}

TEST(exploring_under_tmux)
{
    if (!have_program("tmux"))
        skip();
    int x, y;
    term_open((Setup){.rows = 25},
              "SHELL=/bin/sh exec tmux -u -f /dev/null -S socket new-session $FROND");
    edit_and_zoom();
    term_send("*");
    term_expect("sharp: quadrant glyphs in 256 colours");
    term_resize(320, 30);
    term_expect("largest right leaflet");
    term_settle();
    assert_true(term_find("0.44", &x, &y) && x > 223);
    term_wheel(1, x, y);
    term_expect("0.45");
    term_send("qy");
    assert_int_equal(term_wait(), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(exploring_over_ssh_survives_a_dropped_connection,
                                        sandbox_enter, stop_servers),
        cmocka_unit_test_setup_teardown(exploring_under_tmux, sandbox_enter, stop_servers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
