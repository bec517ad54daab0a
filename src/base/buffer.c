#include "base/buffer.h"

#include <errno.h>
#include <poll.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/util.h"

enum {
    DRAIN_SIZE = 1 << 16,  /* a draining buffer is flushed once it holds this many bytes */
    USUAL_PRINT_SIZE = 128 /* buffer_print tries this many bytes before it knows the length */
};

/* Makes room for `size` more bytes and a NUL, and returns the place for them. Returns NULL if the
 * buffer has failed. */
static char *room_for(Buffer *buffer, size_t size)
{
    if (buffer->drains && buffer->size >= DRAIN_SIZE)
        buffer_flush(buffer);
    if (buffer->failure)
        return NULL;
    char *bytes = grow(buffer->bytes, &buffer->capacity, buffer->size + size + 1, 1);
    if (!bytes) {
        buffer->failure = ENOMEM;
        return NULL;
    }
    buffer->bytes = bytes;
    return bytes + buffer->size;
}

void buffer_add(Buffer *buffer, const void *bytes, size_t size)
{
    char *end = room_for(buffer, size);
    if (!end)
        return;
    memcpy(end, bytes, size);
    end[size] = '\0';
    buffer->size += size;
}

void buffer_put(Buffer *buffer, const char *text)
{
    buffer_add(buffer, text, strlen(text));
}

/* Encodes one, two or three bytes as four characters of base64. */
static void encode_base64_group(const unsigned char *in, size_t count, char out[4])
{
    static const char DIGITS[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    int bits = in[0] << 16;
    if (count > 1)
        bits |= in[1] << 8;
    if (count > 2)
        bits |= in[2];
    out[0] = DIGITS[bits >> 18];
    out[1] = DIGITS[(bits >> 12) & 63];
    out[2] = (char)(count > 1 ? DIGITS[(bits >> 6) & 63] : '=');
    out[3] = (char)(count > 2 ? DIGITS[bits & 63] : '=');
}

void buffer_base64(Buffer *buffer, const void *bytes, size_t size)
{
    const unsigned char *in = bytes;
    char batch[1024]; /* saves a call of buffer_add for every group */
    size_t used = 0;
    for (size_t i = 0; i < size; i += 3) {
        const bool is_last_group = size - i <= 3;
        encode_base64_group(in + i, is_last_group ? size - i : 3, batch + used);
        used += 4;
        if (used == sizeof batch || is_last_group) {
            buffer_add(buffer, batch, used);
            used = 0;
        }
    }
}

int buffer_print(Buffer *buffer, const char *format, ...)
{
    size_t room = USUAL_PRINT_SIZE;
    for (;;) {
        char *end = room_for(buffer, room);
        if (!end)
            return 0;
        va_list arguments;
        va_start(arguments, format);
        const int length = vsnprintf(end, room + 1, format, arguments);
        va_end(arguments);
        if (length < 0) {
            buffer->failure = errno;
            return 0;
        }
        if ((size_t)length <= room) {
            buffer->size += (size_t)length;
            return length;
        }
        room = (size_t)length; /* the text was cut short, so print it again with enough room */
    }
}

static void wait_until_writable(int fd)
{
    struct pollfd wanted = {.fd = fd, .events = POLLOUT};
    poll(&wanted, 1, -1);
}

bool buffer_flush(Buffer *buffer)
{
    size_t sent = 0;
    while (sent < buffer->size && !buffer->failure) {
        const ssize_t written = write(buffer->fd, buffer->bytes + sent, buffer->size - sent);
        if (written > 0)
            sent += (size_t)written;
        else if (written == 0)
            buffer->failure = EIO;
        else if (errno == EAGAIN)
            wait_until_writable(buffer->fd);
        else
            buffer->failure = errno;
    }
    buffer->size = 0;
    return !buffer->failure;
}

char *buffer_take(Buffer *buffer)
{
    buffer_put(buffer, ""); /* so that even an empty buffer holds a string */
    char *text = buffer->bytes;
    if (buffer->failure) {
        free(text);
        text = NULL;
    }
    *buffer = (Buffer){0};
    return text;
}

void buffer_free(Buffer *buffer)
{
    free(buffer->bytes);
    *buffer = (Buffer){0};
}
