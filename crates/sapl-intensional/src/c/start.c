/* Starting and stopping. The program runs on a large stack of its own. */

#define _DEFAULT_SOURCE
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <ucontext.h>

/* The limits, in megabytes. Change them with -D. */
#ifndef MAX_STACK
#define MAX_STACK 1024
#endif
#ifndef MAX_HEAP
#define MAX_HEAP 1024
#endif
#define MEGABYTES(count) ((size_t)(count) << 20)

typedef uint64_t Word;

static const char *program_name;
static uint64_t elements = UINT64_MAX; /* How much of a stream to print. */
static uintptr_t stack_limit;

static void program(void);

__attribute__((noreturn, cold)) static Word fail(const char *message) {
  fflush(stdout);
  fprintf(stderr, "%s: %s\n", program_name, message);
  exit(1);
}

__attribute__((noreturn)) static Word finish(void) {
  if (fflush(stdout) != 0 || ferror(stdout)) fail("cannot write the output");
  exit(0);
}

static inline void check_stack(void) {
  if (__builtin_expect((uintptr_t)__builtin_frame_address(0) < stack_limit, 0))
    fail("stack overflow: raise the limit with -DMAX_STACK=MEGABYTES");
}

static inline void exhausted(void) { fail("heap exhausted: raise the limit with -DMAX_HEAP=MEGABYTES"); }

static inline void *allocate(size_t count, size_t size) {
  void *memory = calloc(count + 1, size);
  if (!memory) fail("out of memory");
  return memory;
}

int main(int count, char **arguments) {
  static ucontext_t outer, inner;
  const size_t margin = MEGABYTES(4), size = MEGABYTES(MAX_STACK) + margin;
  program_name = count > 0 ? arguments[0] : "program";
  if (count > 1) elements = strtoull(arguments[1], NULL, 10);
  char *stack = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (stack == MAP_FAILED || getcontext(&inner) != 0) fail("no room for the stack: lower -DMAX_STACK=MEGABYTES");
  stack_limit = (uintptr_t)stack + margin;
  inner.uc_stack.ss_sp = stack;
  inner.uc_stack.ss_size = size;
  inner.uc_link = &outer;
  makecontext(&inner, program, 0);
  if (swapcontext(&outer, &inner) != 0) fail("cannot switch stacks");
  finish();
}
