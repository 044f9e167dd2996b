#include "tests/support/workloads.h"

#include "engine/base/array.h"
#include "src/base/buffer.h"

#define LOG "lines 'GET /café/index.html 200 ada@example.org' $n"
#define CHOICES "{ repeat '(a\\d)+|' $n; printf z; } >p"
#define WORDS "seq -f 'word%g' $n | paste -sd '|' >p"

static const Workload workloads[] = {
    {"match -g, lines of subject", 100000, LOG " >s", "rxdbg match -g -F s '(\\w+)@(\\w+)'", false},
    {"the same in UTF-16", 100000, LOG " | iconv -t UTF-16 >s", "rxdbg match -c -F s '@\\w+'",
     false},
    {"--replace", 100000, LOG " >s", "rxdbg match -g --replace '<$0>' -F s '\\d+'", false},
    {"--lines", 100000, LOG " >s", "rxdbg match --lines -F s '\\d+'", true},
    {"--lines --rank", 10000, LOG " >s", "rxdbg profile --lines -F s '\\w+@'", true},
    {"profile, a deep stack", 100000, "repeat ab $n >s", "rxdbg profile -F s '^(a|b)*$'", false},
    {"trace, steps printed", 10000, "repeat ab $n >s", "rxdbg trace --count 0 -F s '[ab]x'", false},
    {"why, bytes of subject", 100000, "repeat a $n >s", "rxdbg why -F s '^a+\\d'", false},
    {"batch, requests", 10000, "lines '{\"pattern\":\"a+\",\"subject\":\"baa\"}' $n >b",
     "rxdbg batch <b", true},
    {"run, lines of script", 10000,
     "{ echo 'rxdbg 1'; echo 'pattern a+'; lines $'subject baa\\nexpect match' $n; } >r",
     "rxdbg run r", true},
    {"match, alternatives", 3000, CHOICES, "rxdbg match -f p z", false},
    {"bytecode", 3000, CHOICES, "rxdbg bytecode -f p", false},
    {"explain", 3000, CHOICES, "rxdbg explain -f p", false},
    {"diagram", 3000, CHOICES, "rxdbg diagram -f p", false},
    {"why", 3000, CHOICES, "rxdbg why -f p 'aa top'", false},
    {"export", 3000, CHOICES, "rxdbg export -f p 'aa top'", false},
    {"why, words in the pattern", 2600, WORDS, "rxdbg why -f p 'a word'", false},
    {"check", 2600, WORDS, "rxdbg check -f p", false},
    {"export", 2600, WORDS, "rxdbg export -f p 'a word'", false},
    {"scope", 2000, "repeat '(?i)a(?-i)b' $n >p", "rxdbg scope -f p", false},
    {"--from-source", 3000, "{ repeat '\"\\\\d\" + ' $n; echo '\"\"'; } >p",
     "rxdbg match --from-source java -f p 1", false},
};

const Workload *workload_at(size_t index)
{
    return index < RX_COUNT_OF(workloads) ? &workloads[index] : NULL;
}

ShellResult workload_run(const Workload *workload, unsigned size, unsigned cpu_seconds)
{
    Buffer script = {0};
    buffer_printf(&script, REPEAT "n=%u; %s", size, workload->preparation);
    ShellResult result = SHELL(script.data);
    buffer_clear(&script);
    buffer_printf(&script, "exec %s >/dev/null", workload->command);
    if (result.status == 0)
        result = SHELL(script.data, .cpu_seconds = cpu_seconds);
    buffer_free(&script);
    return result;
}
