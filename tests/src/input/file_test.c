#include <criterion/criterion.h>
#include <unistd.h>

#include "engine/base/text.h"
#include "src/base/memory.h"
#include "src/input/file.h"
#include "tests/support/scratch.h"

TestSuite(file, .timeout = 60, .fini = scratch_remove);

static const InputFormat AUTOMATIC = {0};
static const InputFormat AS_BYTES = {.bytes = true};

static void expect_text(RxText content, InputKind kind, InputFormat format, RxText wanted)
{
    Buffer text = {0};
    RxError error = {0};
    bool ok = input_read_file(scratch_write("file", content), kind, format, &text, &error);
    cr_expect(ok && rx_text_equal(buffer_text(&text), wanted), "wanted \"%.40s\", got \"%.40s\" %s",
              wanted.data, buffer_string(&text), error.message);
    buffer_free(&text);
}

static void expect_refusal(const char *path, InputKind kind, InputFormat format, const char *words)
{
    Buffer text = {0};
    buffer_add_string(&text, "before");
    RxError error = {0};
    bool ok = input_read_file(path, kind, format, &text, &error);
    cr_expect(!ok && strstr(error.message, words), "wanted %s, got %s", words, error.message);
    cr_expect(strcmp(text.data, "before") == 0);
    buffer_free(&text);
}

Test(file, every_unicode_form_gives_the_same_text)
{
    const RxText forms[] = {
        BYTES("a\xC3\xA9\n"),
        BYTES("\xEF\xBB\xBF"
              "a\xC3\xA9\n"),
        BYTES("\xFF\xFE"
              "a\0\xE9\0\n\0"),
        BYTES("\xFE\xFF\0a\0\xE9\0\n"),
        BYTES("a\0\xE9\0\n\0"),
        BYTES("\0a\0\xE9\0\n"),
        BYTES("\xFF\xFE\0\0a\0\0\0\xE9\0\0\0\n\0\0\0"),
        BYTES("\0\0\0a\0\0\0\xE9\0\0\0\n"),
    };
    for (size_t i = 0; i < RX_COUNT_OF(forms); i++) {
        expect_text(forms[i], INPUT_SUBJECT, AUTOMATIC, BYTES("aé\n"));
        expect_text(forms[i], INPUT_PATTERN, AS_BYTES, BYTES("aé"));
        expect_text(forms[i], INPUT_SUBJECT, AS_BYTES, forms[i]);
    }
}

Test(file, unmarked_utf16_without_zero_bytes_is_recognised)
{
    expect_text(BYTES("\x34\x04\x30\x04"), INPUT_PATTERN, AUTOMATIC, BYTES("да"));
}

Test(file, text_with_nul_is_not_taken_for_utf16)
{
    const RxText texts[] = {BYTES("a\0b"),     BYTES("a\0b\n"),   BYTES("ab\0cd\0"),
                            BYTES("a\0b\0c"),  BYTES("a\0b\0"),   BYTES("\1\2\3\4\5\6\7\1"),
                            BYTES("\0\0\0\0"), BYTES("\1\0\2\0"), BYTES("one\0two\0"),
                            BYTES("\0"),       BYTES("")};
    for (size_t i = 0; i < RX_COUNT_OF(texts); i++)
        expect_text(texts[i], INPUT_SUBJECT, AUTOMATIC, texts[i]);
    expect_text(BYTES("a\0\n\0"), INPUT_SUBJECT, (InputFormat){.encoding = "utf-8"},
                BYTES("a\0\n\0"));
}

Test(file, named_encodings)
{
    InputFormat windows = {.encoding = "windows-1252"};
    expect_text(BYTES("\x80\xE9"), INPUT_SUBJECT, windows, BYTES("€é"));
    expect_text(BYTES("\xEF\xBB\xBFé"), INPUT_SUBJECT, windows, BYTES("é"));
    expect_text(BYTES("\x93\xFA"), INPUT_SUBJECT, (InputFormat){.encoding = "sjis"}, BYTES("日"));
    expect_text(BYTES("a\0b\0"), INPUT_SUBJECT, (InputFormat){.encoding = "utf-16"}, BYTES("ab"));
    expect_refusal("/dev/null", INPUT_SUBJECT, (InputFormat){.encoding = "klingon"}, "klingon");
}

Test(file, line_ends_depend_on_the_kind)
{
    expect_text(BYTES("a\r\nb\r\n"), INPUT_SUBJECT, AUTOMATIC, BYTES("a\r\nb\r\n"));
    expect_text(BYTES("a\r\nb\r\n"), INPUT_PATTERN, AUTOMATIC, BYTES("a\nb"));
    expect_text(BYTES("a\n\n"), INPUT_PATTERN, AUTOMATIC, BYTES("a\n"));
    expect_text(BYTES("a\rb\r"), INPUT_PATTERN, AUTOMATIC, BYTES("a\rb"));
    expect_text(BYTES("a\r\nb\rc"), INPUT_DOCUMENT, AUTOMATIC, BYTES("a\nb\nc"));
}

Test(file, invalid_text_is_reported_with_its_offset)
{
    const char *path = scratch_write("latin", BYTES("\xEF\xBB\xBFone\ncaf\xE9!"));
    expect_refusal(path, INPUT_SUBJECT, AUTOMATIC, "not valid UTF-8 at offset 10 (line 2)");
    expect_refusal(path, INPUT_SUBJECT, AUTOMATIC, "--encoding, or use --bytes");
    path = scratch_write("surrogate", BYTES("\xFF\xFEx\0\0\xD8y\0"));
    expect_refusal(path, INPUT_SUBJECT, AUTOMATIC, "not valid UTF-16LE at offset 4");
    path = scratch_write("cut", BYTES("h\0e\0l\0l\0o"));
    expect_refusal(path, INPUT_SUBJECT, AUTOMATIC, "not valid UTF-16LE at offset 8");
}

Test(file, characters_may_straddle_reads)
{
    Buffer utf16 = {0};
    Buffer utf8 = {0};
    buffer_add_string(&utf16, "\xFF\xFE");
    for (int i = 0; i < 100000; i++) {
        buffer_add(&utf16, BYTES("\x3D\xD8\x00\xDE\xAC\x20"));
        buffer_add_string(&utf8, "😀€");
    }
    expect_text(buffer_text(&utf16), INPUT_SUBJECT, AUTOMATIC, buffer_text(&utf8));
    expect_text(buffer_text(&utf8), INPUT_SUBJECT, AUTOMATIC, buffer_text(&utf8));
    buffer_free(&utf16);
    buffer_free(&utf8);
}

Test(file, limits)
{
    char *longest = memory_alloc(RX_MAX_PATTERN + 1, 1);
    memset(longest, 'a', RX_MAX_PATTERN + 1);
    const char *path = scratch_write("long", (RxText){longest, RX_MAX_PATTERN + 1});
    expect_refusal(path, INPUT_PATTERN, AUTOMATIC, "the limit for a pattern is 256 KiB");
    longest[RX_MAX_PATTERN] = '\n';
    expect_text((RxText){longest, RX_MAX_PATTERN + 1}, INPUT_PATTERN, AUTOMATIC,
                (RxText){longest, RX_MAX_PATTERN});
    free(longest);

    cr_assert(truncate(path, (off_t)RX_MAX_SUBJECT + 1) == 0);
    expect_refusal(path, INPUT_SUBJECT, AUTOMATIC, "the limit for a subject is 1 GiB");
    expect_refusal("/dev/zero", INPUT_PATTERN, AUTOMATIC, "256 KiB");
}

Test(file, unreadable_paths)
{
    expect_refusal(scratch_path("absent"), INPUT_SUBJECT, AUTOMATIC, "absent: No such file");
    expect_refusal(scratch_path(""), INPUT_SUBJECT, AUTOMATIC, "it is a folder");
}
