#include "sandbox.h"

#include <sys/wait.h>
#include <unistd.h>

#include "check.h"

static char folder[512], home[4096];

static int shell(const char *command)
{
    const pid_t child = fork();
    if (child == 0) {
        execl("/bin/sh", "sh", "-c", command, (char *)NULL);
        _exit(127);
    }
    int status = -1;
    waitpid(child, &status, 0);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

int sandbox_enter(void **state)
{
    static const char *const UNSET[] = {"XDG_STATE_HOME", "NO_COLOR", "LC_ALL", "LC_CTYPE",
                                        "SSH_CONNECTION", "SSH_TTY",  "TMUX",   "TMUX_PANE",
                                        "COLORTERM",      "LINES",    "COLUMNS"};
    (void)state;
    snprintf(folder, sizeof folder,
             "/tmp/frond-test-XXXXXX"); /* short enough for a socket's path */
    if (!getcwd(home, sizeof home) || !mkdtemp(folder) || chdir(folder) != 0)
        return -1;
    for (int i = 0; i < COUNT(UNSET); i++)
        unsetenv(UNSET[i]);
    setenv("HOME", folder, 1);
    setenv("LANG", "C.UTF-8", 1);
    setenv("TERM", "xterm-256color", 1);
    setenv("FROND", BUILD_DIR "/frond", 1);
    setenv("SOURCE", SOURCE_DIR, 1);
    return 0;
}

int sandbox_leave(void **state)
{
    (void)state;
    char command[1100];
    snprintf(command, sizeof command, "chmod -R u+w '%s'; rm -rf '%s'", folder, folder);
    return chdir(home) || shell(command);
}

static size_t slurp(const char *path, char **text)
{
    FILE *in = fopen(path, "rb");
    require(in, "cannot read %s", path);
    fseek(in, 0, SEEK_END);
    const size_t size = (size_t)ftell(in);
    rewind(in);
    free(*text);
    *text = calloc(size + 1, 1);
    require(*text && fread(*text, 1, size, in) == size, "cannot read %s", path);
    fclose(in);
    return size;
}

Run run(const char *format, ...)
{
    static char *out, *err;
    char inner[4096], command[6000], path[600];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(inner, sizeof inner, format, arguments);
    va_end(arguments);
    snprintf(command, sizeof command, "(%s) </dev/null >%s/.out 2>%s/.err", inner, folder, folder);
    Run result = {.status = shell(command)};
    snprintf(path, sizeof path, "%s/.out", folder);
    result.size = slurp(path, &out);
    snprintf(path, sizeof path, "%s/.err", folder);
    slurp(path, &err);
    result.out = out;
    result.err = err;
    assert_lacks(err, "Sanitizer");
    return result;
}

bool have_program(const char *name)
{
    const bool found = run("PATH=$PATH:/usr/sbin command -v %s", name).status == 0;
    if (!found)
        print_message("skipped: %s is not installed\n", name);
    return found;
}

void write_file(const char *path, const char *text)
{
    FILE *out = fopen(path, "wb");
    require(out && fputs(text, out) >= 0 && fclose(out) == 0, "cannot write %s", path);
}

const char *read_file(const char *path)
{
    static char *text;
    slurp(path, &text);
    return text;
}

const char *read_source(const char *path)
{
    char whole[4096];
    snprintf(whole, sizeof whole, "%s/%s", SOURCE_DIR, path);
    return read_file(whole);
}
