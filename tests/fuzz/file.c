/* A field whose length chooses an encoding, a tab, and a file. Whole or by lines, it reads alike.
 */
#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

#include "src/input/line_reader.h"
#include "tests/fuzz/targets.h"

/* `whole` has NULL data when reading the whole file failed. */
static void require_same_lines(const char *path, InputFormat format, RxText whole)
{
    RxError error;
    LineReader *reader =
        line_reader_open(path, (LineReaderOptions){.format = format, .subjects = true}, &error);
    bool refused = !reader;
    RxText line;
    for (LineStatus status;
         reader && (status = line_reader_next(reader, &line, &error)) != LINE_END;) {
        REQUIRE(status != LINE_FAILED);
        refused |= status == LINE_BAD;
        REQUIRE(!whole.data || rx_text_equal(line, fuzz_take_field(&whole, '\n')));
    }
    REQUIRE(refused == !whole.data && whole.length == 0);
    line_reader_close(reader);
}

void fuzz_file(RxText input)
{
    static const char *const encodings[] = {NULL,   "utf-8",   "utf-16",      "utf-32be", "latin1",
                                            "sjis", "gb18030", "iso-2022-jp", "utf-7",    "ibm-37"};
    size_t choice = fuzz_take_field(&input, '\t').length;
    InputFormat format = {.encoding = encodings[choice % RX_COUNT_OF(encodings)]};
    int fd = memfd_create("input", 0);
    REQUIRE(write(fd, input.data, input.length) == (ssize_t)input.length);
    char path[32];
    snprintf(path, sizeof path, "/proc/self/fd/%d", fd);

    Buffer text = {0};
    RxError error;
    if (input_read_file(path, INPUT_DOCUMENT, format, &text, &error))
        REQUIRE(!memchr(buffer_string(&text), '\r', text.length));
    bool ok = input_read_file(path, INPUT_SUBJECT, format, &text, &error);
    require_same_lines(path, format, ok ? buffer_text(&text) : (RxText){0});
    buffer_free(&text);
    close(fd);
}
