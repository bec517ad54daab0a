#include "term/typeahead.h"

#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "base/text.h"
#include "term/signals.h"

/* Moves whatever waits in the terminal's queue, even an unfinished line, to the end of `typed`. */
static void take_queued_keys(int keyboard, Buffer *typed)
{
    struct termios before;
    if (signals_in_background() || tcgetattr(keyboard, &before) != 0)
        return;
    struct termios no_waiting = before;
    no_waiting.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
    no_waiting.c_cc[VMIN] = 0;
    no_waiting.c_cc[VTIME] = 0;
    if (tcsetattr(keyboard, TCSANOW, &no_waiting) != 0)
        return;
    char bytes[256];
    ssize_t size = read(keyboard, bytes, sizeof bytes);
    while (size > 0) {
        buffer_add(typed, bytes, (size_t)size);
        size = read(keyboard, bytes, sizeof bytes);
    }
    tcsetattr(keyboard, TCSANOW, &before);
}

void typeahead_return(int keyboard, Buffer *typed, Buffer *out)
{
    /* Bytes can be added only at the end of the queue, so the later keys must come out first. */
    take_queued_keys(keyboard, typed);
    size_t returned = 0;
#ifdef TIOCSTI
    while (returned < typed->size && ioctl(keyboard, TIOCSTI, typed->bytes + returned) == 0)
        returned++;
#endif
    if (returned < typed->size) {
        char lost[80];
        text_clean(lost, sizeof lost, typed->bytes + returned, typed->size - returned);
        buffer_print(out, "frond: these keys came too early for the shell: %s\n", lost);
    }
}
