/* A server that takes patterns from its users lets through only those that are proved to be linear.
 *
 *     guard [FLAVOR PATTERN...]
 */
#include <rxdbg.h>
#include <stdio.h>
#include <string.h>

static void explain_refusal(const RxVerdict *verdict)
{
    if (verdict->pump.length > 0)
        printf("refused: slow on a subject that repeats \"%.*s\"\n", (int)verdict->pump.length,
               verdict->pump.data);
    else
        printf("refused: %s\n", verdict->reason ? verdict->reason : "not proved to be fast");
}

static void judge(const RxSetup *setup, const char *pattern)
{
    RxError error;
    RxSearch budget = {.max_steps = 10000000};
    const RxVerdict *verdict = rx_check((RxText){pattern, strlen(pattern)}, setup, &budget, &error);
    printf("%-16s ", pattern);
    if (!verdict)
        printf("refused: %s\n", error.message);
    else if (verdict->degree == 1 && verdict->proved)
        puts("accepted");
    else
        explain_refusal(verdict);
    rx_verdict_free(verdict);
}

int main(int count, char **arguments)
{
    RxSetup *setup = rx_setup_new(NULL);
    if (!setup || !rx_setup_choose_flavor(setup, count > 1 ? arguments[1] : "javascript")) {
        fputs(setup ? "there is no such flavor\n" : "out of memory\n", stderr);
        rx_setup_free(setup);
        return 2;
    }
    for (int i = 2; i < count; i++)
        judge(setup, arguments[i]);
    if (count <= 2) {
        judge(setup, "^\\w+$");
        judge(setup, "^(\\w+\\s?)*$");
        judge(setup, "(\\w");
    }
    rx_setup_free(setup);
    return 0;
}
