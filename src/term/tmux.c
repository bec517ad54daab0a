#include "term/tmux.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/util.h"

/* The most seconds to wait for the tmux command. */
#define TIMEOUT 1.0

enum { LONGEST_ANSWER = 8192, LONGEST_FIELD = 512 }; /* in bytes, with the NUL */

extern char **environ; /* NOLINT(readability-redundant-declaration): not every libc declares it */

/* Whether `name` is an item of `features`, which is a list such as "256,RGB,sixel". */
static bool has_feature(const char *features, const char *name)
{
    const size_t length = strlen(name);
    for (const char *at = strstr(features, name); at; at = strstr(at + 1, name)) {
        const bool starts_item = at == features || at[-1] == ',';
        const bool ends_item = at[length] == ',' || at[length] == '\0';
        if (starts_item && ends_item)
            return true;
    }
    return false;
}

/* Copies the text up to the next '|' or line end, and moves `at` past the text and any '|'. */
static void take_field(const char **at, char field[LONGEST_FIELD])
{
    const size_t length = strcspn(*at, "|\n");
    snprintf(field, LONGEST_FIELD, "%.*s", (int)length, *at);
    *at += length;
    if (**at == '|')
        (*at)++;
}

/* Reads the line of one client, which is tmux's word for an outer terminal. */
static Outer parse_client(const char *line)
{
    char features[LONGEST_FIELD], term[LONGEST_FIELD], cell_width[LONGEST_FIELD];
    take_field(&line, features);
    take_field(&line, term);
    take_field(&line, cell_width);
    /* Before 3.6, tmux uses the 24-bit colour of kitty's terminfo entry without listing "RGB". */
    const bool direct_colour = has_feature(features, "RGB") || strcmp(term, "xterm-kitty") == 0;
    /* Without the size of a cell, tmux draws plus signs even where it could draw sixels. */
    const bool sixel = has_feature(features, "sixel") && strtol(cell_width, NULL, 10) > 0;
    return (Outer){.sixel = sixel, .direct_colour = direct_colour};
}

Outer tmux_parse(const char *clients)
{
    const bool is_attached = clients[0] != '\0';
    Outer all = {.sixel = is_attached, .direct_colour = is_attached};
    const char *line = clients;
    while (*line) {
        const Outer client = parse_client(line);
        all.sixel = all.sixel && client.sixel;
        all.direct_colour = all.direct_colour && client.direct_colour;
        line += strcspn(line, "\n");
        line += strspn(line, "\n");
    }
    return all;
}

/* Has a child write to `output`, with no input and with its errors discarded. */
static bool redirect_streams(posix_spawn_file_actions_t *files, int output)
{
    if (posix_spawn_file_actions_addopen(files, STDIN_FILENO, "/dev/null", O_RDONLY, 0) != 0)
        return false;
    if (posix_spawn_file_actions_adddup2(files, output, STDOUT_FILENO) != 0)
        return false;
    return posix_spawn_file_actions_addopen(files, STDERR_FILENO, "/dev/null", O_WRONLY, 0) == 0;
}

/* Starts the command that lists the clients of the session that holds tmux's pane `pane`. The list
 * goes to the descriptor `output`. Returns the command's process id, or -1. */
static pid_t start_command(char *pane, int output)
{
    char *arguments[] = {"tmux", "list-clients",
                         "-t",   pane,
                         "-F",   "#{client_termfeatures}|#{client_termname}|#{client_cell_width}",
                         NULL};
    posix_spawn_file_actions_t files;
    if (posix_spawn_file_actions_init(&files) != 0)
        return -1;
    pid_t child = -1;
    bool started = false;
    if (redirect_streams(&files, output))
        started = posix_spawnp(&child, "tmux", &files, NULL, arguments, environ) == 0;
    posix_spawn_file_actions_destroy(&files);
    return started ? child : -1;
}

/* Reads to the end of the file. Returns false if that fails, takes too long or does not fit. */
static bool read_answer(int fd, char answer[LONGEST_ANSWER])
{
    const double deadline = seconds_now() + TIMEOUT;
    size_t size = 0;
    while (size + 1 < LONGEST_ANSWER && seconds_now() < deadline) {
        const int milliseconds = (int)ceil(1000 * greater(deadline - seconds_now(), 0));
        struct pollfd readable = {.fd = fd, .events = POLLIN};
        if (poll(&readable, 1, milliseconds) <= 0)
            continue;
        const ssize_t got = read(fd, answer + size, LONGEST_ANSWER - 1 - size);
        if (got <= 0) {
            answer[size] = '\0';
            return got == 0;
        }
        size += (size_t)got;
    }
    return false;
}

Outer tmux_ask(void)
{
    char *pane = getenv("TMUX_PANE");
    if (!getenv("TMUX") || !pane)
        return (Outer){0};
    int ends[2];
    if (pipe(ends) != 0)
        return (Outer){0};
    const int read_end = ends[0];
    const int write_end = ends[1];
    const pid_t child = start_command(pane, write_end);
    close(write_end);
    char answer[LONGEST_ANSWER];
    const bool answered = child > 0 && read_answer(read_end, answer);
    close(read_end);
    if (child > 0) {
        kill(child, SIGKILL); /* in case the command has hung */
        waitpid(child, NULL, 0);
    }
    return answered ? tmux_parse(answer) : (Outer){0};
}
