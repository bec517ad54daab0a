/* Fails the nth allocation, write, sync or rename, for every n, in saving, exporting and
 * autosaving, and the nth allocation in reading a picture. The program runs in a child of this
 * process, which stands in for those calls. */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <png.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "check.h"
#include "encoders.h"
#include "formats/read/photo_file.h"
#include "formats/write/recovery.h"
#include "sandbox.h"
#include "system/presets.h"

#ifdef __GLIBC__
int frond_main(int argc, char **argv);

typedef enum { CALL_ALLOCATE, CALL_WRITE, CALL_SYNC, CALL_RENAME, CALL_KINDS } Call;
typedef enum { FAULT_ONCE, FAULT_FOR_GOOD, FAULT_CRASH, FAULT_KINDS } Fault;

enum { CRASHED = 99 };

static const int CAUSES[CALL_KINDS] = {ENOMEM, ENOSPC, EIO, EBUSY};

/* Shared with the child. */
static struct {
    Call call;
    Fault fault;
    int left;              /* calls before the one that fails; negative once it has */
    char order[16];        /* of syncs and renames: f for a file, d for a folder, r */
    bool tidied_on_worker; /* a file was removed by a thread other than the main one */
} * plan;
static bool armed;

/* The allocator is called before a sanitizer is ready. */
#define UNCHECKED __attribute__((no_sanitize("address", "undefined")))

UNCHECKED static bool fails(Call call)
{
    if (!armed || call != plan->call || plan->left-- > 0 ||
        (plan->left < -1 && plan->fault == FAULT_ONCE))
        return false;
    if (plan->fault == FAULT_CRASH)
        _exit(CRASHED);
    errno = CAUSES[call];
    return true;
}

/* AddressSanitizer allocates for each new thread, and cannot bear that to fail. */
__attribute__((weak)) void __asan_init(void); /* NOLINT(bugprone-reserved-identifier) */

UNCHECKED static bool is_spared(void)
{
    return armed && __asan_init && syscall(SYS_gettid) != getpid();
}

/* NOLINTBEGIN(bugprone-reserved-identifier, readability-inconsistent-declaration-parameter-name) */
#define STAND_IN(name, parameters, arguments)                                                      \
    void *__libc_##name parameters;                                                                \
    __attribute__((weak)) void *__interceptor_##name parameters;                                   \
    UNCHECKED void *name parameters                                                                \
    {                                                                                              \
        return !is_spared() && fails(CALL_ALLOCATE) ? NULL                                         \
               : __interceptor_##name               ? __interceptor_##name arguments               \
                                                    : __libc_##name arguments;                                   \
    }

STAND_IN(malloc, (size_t size), (size))
STAND_IN(calloc, (size_t count, size_t size), (count, size))
STAND_IN(realloc, (void *old, size_t size), (old, size))

static void note(char letter)
{
    if (armed && strlen(plan->order) + 1 < sizeof plan->order)
        plan->order[strlen(plan->order)] = letter;
}

/* Short writes too, so that a file can fail half way. */
ssize_t write(int fd, const void *bytes, size_t size)
{
    if (fd > STDERR_FILENO && fails(CALL_WRITE))
        return -1;
    return syscall(SYS_write, fd, bytes, armed && size > 200 ? size / 2 : size);
}

int fsync(int fd)
{
    struct stat status;
    note(fstat(fd, &status) == 0 && S_ISDIR(status.st_mode) ? 'd' : 'f');
    return fails(CALL_SYNC) ? -1 : 0;
}

int rename(const char *from, const char *to)
{
    note('r');
    return fails(CALL_RENAME) ? -1 : renameat(AT_FDCWD, from, AT_FDCWD, to);
}

int unlink(const char *path)
{
    if (armed && syscall(SYS_gettid) != getpid())
        plan->tidied_on_worker = true;
    return unlinkat(AT_FDCWD, path, 0);
}
/* NOLINTEND(bugprone-reserved-identifier, readability-inconsistent-declaration-parameter-name) */

typedef struct {
    const char *file;
    const char *prepare;   /* a shell command that makes it */
    const char *arguments; /* NULL for an autosave */
    bool linked;
} Job;

static int autosave(void)
{
    static Document document;
    Recovery recovery = {.stem = "kept"};
    Error error;
    document_init(&document);
    preset_load(0, &document.system);
    if (recovery_keep(&recovery, &document, &error))
        return 0;
    fprintf(stderr, "frond: %s\n", error.text);
    return 1;
}

static int attempt(const Job *job, Call call, Fault fault, int n)
{
    char words[200], *argv[20];
    int argc = 0, status = 0;
    snprintf(words, sizeof words, "frond --threads 1 %s", job->arguments ? job->arguments : "");
    for (char *word = strtok(words, " "); (argv[argc] = word); word = strtok(NULL, " "))
        argc++;
    memset(plan, 0, sizeof *plan);
    plan->call = call;
    plan->fault = fault;
    plan->left = n;
    const pid_t child = fork();
    if (child == 0) {
        dup2(open("errors", O_WRONLY | O_CREAT | O_TRUNC, 0600), STDERR_FILENO);
        signal(SIGSEGV, SIG_DFL); /* cmocka would carry on with the next test */
        armed = true;
        _exit(job->arguments ? frond_main(argc, argv) : autosave());
    }
    waitpid(child, &status, 0);
    require(!plan->tidied_on_worker, "a worker thread tidied up after call %d", n);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

typedef struct {
    char bytes[1 << 14];
    size_t size;
} Snapshot;

static Snapshot snapshot_of(const char *path)
{
    Snapshot snapshot = {{0}, 0};
    FILE *in = fopen(path, "rb");
    require(in, "%s is gone", path);
    snapshot.size = fread(snapshot.bytes, 1, sizeof snapshot.bytes, in);
    assert_true(feof(in));
    fclose(in);
    return snapshot;
}

static bool holds(const char *path, const Snapshot *wanted)
{
    const Snapshot found = snapshot_of(path);
    return memcmp(&found, wanted, sizeof found) == 0;
}

static void restore(const char *path, const Snapshot *old)
{
    FILE *out = fopen(path, "wb");
    require(out && fwrite(old->bytes, 1, old->size, out) == old->size && fclose(out) == 0,
            "cannot write %s", path);
}

/* Removes any hidden replacements and backups that are left, and counts them. If `only` is given,
 * it counts just the files with those contents. */
static int sweep_up(const Snapshot *only)
{
    glob_t found = {0};
    int count = 0;
    glob(".frond-*", 0, NULL, &found);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        count += !only || holds(found.gl_pathv[i], only);
        unlink(found.gl_pathv[i]);
    }
    globfree(&found);
    return count;
}

static bool is_truthful(const Job *job, int status, const Snapshot *old, const Snapshot *new)
{
    const char *message = read_file("errors");
    const bool is_old = holds(job->file, old), is_new = holds(job->file, new);
    if (status == CRASHED)
        return sweep_up(old) > 0 ? job->linked : is_old || is_new;
    if (strstr(message, "are beside it, in .frond-"))
        return sweep_up(old) == 1 && status == 1 && job->linked && plan->fault == FAULT_FOR_GOOD;
    if (sweep_up(NULL) > 0)
        return false;
    if (status == 0) /* some allocations can be done without, but no write, sync or rename */
        return is_new && !message[0] && (plan->call == CALL_ALLOCATE || plan->left >= 0);
    return status == 1 && strncmp(message, "frond: ", 7) == 0 &&
           strstr(message,
                  plan->call == CALL_ALLOCATE ? "out of memory" : strerror(CAUSES[plan->call])) &&
           (strstr(message, "written, but") ? is_new : is_old);
}

static void try_every_fault(const Job *job)
{
    setenv("LANG", "C", 1);
    assert_int_equal(run("%s", job->prepare).status, 0);
    assert_int_equal(job->linked ? link(job->file, "link") : 0, 0);
    const Snapshot old = snapshot_of(job->file);
    assert_int_equal(attempt(job, CALL_KINDS, FAULT_ONCE, 0), 0);
    assert_string_equal(plan->order, job->linked ? "fff" : "frd");
    const Snapshot new = snapshot_of(job->file);
    assert_false(holds(job->file, &old));
    for (int i = 0; i < CALL_KINDS * FAULT_KINDS; i++) {
        const Call call = (Call)(i / FAULT_KINDS);
        const Fault fault = (Fault)(i % FAULT_KINDS);
        if (call == CALL_ALLOCATE && fault == FAULT_CRASH)
            continue; /* the file is then as at the next write */
        int n = 0;
        do {
            restore(job->file, &old);
            const int status = attempt(job, call, fault, n++);
            require(is_truthful(job, status, &old, &new),
                    "%s: call %d of kind %d, fault %d: exit %d, %s", job->file, n, call, fault,
                    status, read_file("errors"));
        } while (plan->left < 0);
        assert_true(n > 1 || (job->linked && call == CALL_RENAME));
    }
    unlink("link");
}

#define COLLECTION "cat $SOURCE/tests/data/format-1.ifs"

TEST(saving_leaves_the_old_file_or_the_new)
{
    try_every_fault(
        &(Job){"added.ifs", COLLECTION " >added.ifs", "dragon --zoom 3 -o added.ifs", false});
    try_every_fault(
        &(Job){"wide.ifs", COLLECTION " | iconv -t UTF-16 >wide.ifs", "fern -o wide.ifs", false});
    try_every_fault(&(Job){"linked.ifs", COLLECTION " >linked.ifs", "dragon -o linked.ifs", true});
    try_every_fault(&(Job){"words.ifs", "$FROND koch -s 9x9 -n 99 -o in.png; echo hello >words.ifs",
                           "in.png -o words.ifs", false});
}

TEST(exporting_leaves_the_old_file_or_the_new)
{
    static const char *const FILES[] = {"a.png", "a.svg", "a.pfm",   "a.csv", "a.ans",
                                        "a.txt", "a.six", "a.kitty", "a.gif", "a.y4m"};
    for (int i = 0; i < COUNT(FILES); i++) {
        char prepare[100], arguments[100];
        snprintf(prepare, sizeof prepare, "echo precious >%s", FILES[i]);
        snprintf(arguments, sizeof arguments, "%s -s 12x8 -n 99 -o %s", i == 1 ? "julia" : "koch",
                 FILES[i]);
        try_every_fault(&(Job){FILES[i], prepare, arguments, false});
    }
}

TEST(so_does_a_film)
{
    try_every_fault(&(Job){"a.gif", "echo precious >a.gif",
                           "koch --animate stages --stage 1 --threads 1 -s 12x8 -o a.gif", false});
    try_every_fault(&(Job){
        "b.gif", "echo precious >b.gif",
        "koch --animate dive --center 0,0 --zoom 1e20 --frames 2 -n 99 -s 12x8 -o b.gif", false});
}

TEST(autosaving_leaves_the_old_file_or_the_new)
{
    try_every_fault(&(Job){"kept.ifs", "$FROND dragon -o kept.ifs", NULL, false});
}

/* Frame 0 is an ordinary old file, frame 1 has a hard link, and frame 2 is new. */
TEST(a_series_is_all_old_or_all_new)
{
    static const Job JOB = {.arguments = "koch --animate stages --stage 2 -s 12x8 -o %d.png"};
    static const char PREPARE[] =
        "rm -f ?.png link .frond-*; echo a >0.png; echo b >1.png; ln 1.png link";
    setenv("LANG", "C", 1);
    for (Call call = CALL_WRITE; call < CALL_KINDS; call++) {
        int n = 0;
        do {
            run("%s", PREPARE);
            const int status = attempt(&JOB, call, FAULT_ONCE, n++);
            const bool is_written = status == 0 || strstr(read_file("errors"), "written, but");
            if (is_written)
                assert_string_equal(run("grep -l PNG ?.png link").out,
                                    "0.png\n1.png\n2.png\nlink\n");
            else
                assert_string_equal(run("cat ?.png link").out, "a\nb\nb\n");
            assert_int_equal(sweep_up(NULL), 0);
        } while (plan->left < 0);
        assert_between(n, 4, 1000);
    }
}

/* Reads the picture while allocation `n` fails. The result must be the right pixels, or else the
 * true cause. This runs in the test's own process, so that a sanitizer also finds any leak. */
static void read_with_fault(const char *path, const Photo *wanted, Fault fault, int n)
{
    Collection collection;
    Photo photo;
    Error error;
    plan->call = CALL_ALLOCATE;
    plan->fault = fault;
    plan->left = n;
    armed = true;
    const Opened opened = photo_file_open(path, NO_CROP, &collection, &photo, &error);
    armed = false;
    if (opened != OPENED_PHOTO) {
        require(opened == OPENED_NOTHING && error.no_memory, "%s, call %d: %s", path, n,
                error.text);
        return;
    }
    assert_int_equal(photo.width, wanted->width);
    assert_memory_equal(photo.pixels, wanted->pixels,
                        sizeof(PhotoPixel) * photo.width * photo.height);
    photo_free(&photo);
}

TEST(a_picture_is_read_rightly_or_memory_is_blamed)
{
    static const char *const FILES[] = {"a.png", "a.jpg", "progressive.jpg", "a.gif", "local.gif"};
    Photo photo = speckled_photo(20, 20, INK_COUNT);
    encode_png("a.png", &photo,
               (PngForm){.colour_type = PNG_COLOR_TYPE_PALETTE, .depth = 2, .interlaced = true});
    encode_jpeg("a.jpg", &photo, (JpegForm){.colour = STORED_CMYK});
    encode_jpeg("progressive.jpg", &photo, (JpegForm){.progressive = true, .subsampled = true});
    encode_gif("a.gif", &photo, (GifForm){0});
    encode_gif("local.gif", &photo, (GifForm){.local_palette = true});
    photo_free(&photo);
    for (int i = 0; i < COUNT(FILES); i++) {
        assert_true(photo_file_read(FILES[i], NO_CROP, &photo, &(Error){0}));
        for (Fault fault = FAULT_ONCE; fault <= FAULT_FOR_GOOD; fault++) {
            int n = 0;
            do
                read_with_fault(FILES[i], &photo, fault, n++);
            while (plan->left < 0);
            assert_between(n, 10, 1000);
        }
        photo_free(&photo);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SANDBOXED(saving_leaves_the_old_file_or_the_new),
        SANDBOXED(exporting_leaves_the_old_file_or_the_new),
        SANDBOXED(so_does_a_film),
        SANDBOXED(autosaving_leaves_the_old_file_or_the_new),
        SANDBOXED(a_series_is_all_old_or_all_new),
        SANDBOXED(a_picture_is_read_rightly_or_memory_is_blamed),
    };
    plan = mmap(NULL, sizeof *plan, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    return plan == MAP_FAILED ? EXIT_FAILURE : cmocka_run_group_tests(tests, NULL, NULL);
}
#else
int main(void)
{
    puts("skipped: standing in for the allocator needs the GNU C library");
    return 77; /* as Automake counts a skip */
}
#endif
