/*
 * What the translated Java runs on, in place of TeaVM's own runtime. The MAC allocates only at start and catches no
 * exception, so there is no collector, no shadow stack and no unwinding: only an arena that is sealed after start.
 * TRANSLATION names the file of the translated Java.
 */
#include <setjmp.h>

/*
 * Java may leave a parameter unused and shift a negative number, which -fwrapv allows. The translation keeps values
 * that only a collector would read, brackets every expression, and tests for empty ranges of classes.
 */
#ifdef __GNUC__
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wpragmas"
#pragma GCC diagnostic ignored "-Wunknown-warning-option"
#pragma GCC diagnostic ignored "-Wshift-negative-value"
#pragma GCC diagnostic ignored "-Wparentheses-equality"
#pragma GCC diagnostic ignored "-Wself-assign"
#pragma GCC diagnostic ignored "-Wtautological-overlap-compare"
#pragma GCC diagnostic ignored "-Wunused-parameter"
#pragma GCC diagnostic ignored "-Wunused-variable"
#pragma GCC diagnostic ignored "-Wunused-value"
#pragma GCC diagnostic ignored "-Wunused-label"
#pragma GCC diagnostic ignored "-Wunused-but-set-parameter"
#pragma GCC diagnostic ignored "-Wunused-but-set-variable"
#endif
#include TRANSLATION
#ifdef __GNUC__
#pragma GCC diagnostic pop
#endif

/* While the arena is only being measured, each object is borrowed, behind one of these. */
typedef union loan {
    union loan *earlier;
    int64_t alignment;
} loan;

static struct {
    char *start, *next, *end;
    bool sealed;
    jmp_buf *leave_start; /* Null after start. */
    const char *failure;

    void *(*take)(size_t); /* Null unless it measures. */
    loan *loans;
    size_t measured_bytes;
} heap;

_Noreturn static void fail(const char *what) {
    if (heap.leave_start != NULL) {
        heap.failure = what;
        longjmp(*heap.leave_start, 1);
    }
    for (;;) {
        rc_port_fault(what);
    }
}

static char *append(char *at, const char *end, const char *text) {
    while (*text != 0 && at < end) {
        *at++ = *text++;
    }
    return at;
}

/* A refusal to start is about the configuration, and needs no place. */
_Noreturn static void fail_at(const char *what, const char *file, int line) {
    if (!RC_FAULT_LINES || heap.leave_start != NULL) {
        fail(what);
    }
    static char text[192];
    char number[12] = "";
    char *digit = number + sizeof number - 1;
    do {
        *--digit = (char) ('0' + line % 10);
    } while ((line /= 10) > 0);
    *--digit = ':';
    const char *end = text + sizeof text - 1;
    *append(append(append(append(text, end, what), end, ", at "), end, file), end, digit) = 0;
    fail(text);
}

/* Strings are only the messages of exceptions and the names of constants, so they are C's. */
static const char *message_of(void *exception) {
    const char *message = ((cls_jl_Throwable *) exception)->fld_message;
    return message != NULL && *message != 0 ? message : "the MAC threw an exception";
}

static inline int32_t teavm_instanceof(void *object, void *type, int32_t (*test)(TeaVM_Class *, TeaVM_Class *)) {
    return object != NULL && test(type, TEAVM_CLASS_OF(object));
}

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/asan_interface.h>
#define GUARD_BYTES 16
#else
#define GUARD_BYTES 0
#define ASAN_POISON_MEMORY_REGION(start, bytes) ((void) (start), (void) (bytes))
#define ASAN_UNPOISON_MEMORY_REGION(start, bytes) ((void) (start), (void) (bytes))
#endif

static void open_heap(void *arena, size_t bytes) {
    ASAN_UNPOISON_MEMORY_REGION(heap.start, (size_t) (heap.next - heap.start));
    size_t slack = -(uintptr_t) arena & 7;
    heap.start = heap.next = heap.end = arena;
    if (bytes > slack) {
        heap.next += slack;
        heap.end += bytes;
    }
    heap.sealed = false;
}

static bool is_measuring(void) {
    return heap.take != NULL;
}

/* A measurement ends here, so that the radio stays off. */
static void rc_glue_allocated(void) {
    if (is_measuring()) {
        longjmp(*heap.leave_start, 1);
    }
}

static void *borrow(uint64_t bytes) {
    loan *next = bytes < SIZE_MAX / 2 ? heap.take(sizeof *next + (size_t) bytes) : NULL;
    if (next == NULL) {
        fail("there is too little memory to measure the arena");
    }
    next->earlier = heap.loans;
    heap.loans = next;
    heap.measured_bytes += (size_t) bytes;
    return next + 1;
}

static void *carve(uint64_t bytes, uint64_t taken) {
    if (taken > (size_t) (heap.end - heap.next)) {
        fail("the arena is too small; use a shorter queue or smaller tables, or ask rc_arena_needed");
    }
    char *start = heap.next;
    ASAN_POISON_MEMORY_REGION(start + bytes, (size_t) (taken - bytes));
    heap.next += taken;
    return start;
}

RC_COLD RC_NOINLINE static void *allocate(TeaVM_Class *type, uint64_t bytes) {
    if (heap.sealed) {
        fail("the MAC asked for memory after start");
    }
    uint64_t taken = ((bytes + 7) & ~UINT64_C(7)) + GUARD_BYTES;
    TeaVM_Object *object = memset(is_measuring() ? borrow(taken) : carve(bytes, taken), 0, (size_t) bytes);
    object->header = TEAVM_PACK_CLASS(type);
    return object;
}

static void *meth_otr_Allocator_allocate(void *type) {
    if (supertypeof_jl_Throwable(NULL, type)) {
        /* It is about to be thrown, and its message says more than a complaint about memory would. */
        static int64_t spare[32];
        heap.sealed = false;
        heap.take = NULL;
        heap.start = heap.next = (char *) spare;
        heap.end = heap.next + sizeof spare;
    }
    return allocate(type, (uint64_t) ((TeaVM_Class *) type)->size);
}

static void *meth_otr_Allocator_allocateArray(void *type, int32_t length) {
    size_t element_bytes = (size_t) ((TeaVM_Class *) type)->size;
    TeaVM_Array *array = allocate(type, sizeof(TeaVM_Array) + (uint64_t) (uint32_t) length * element_bytes);
    array->size = length;
    return array;
}

static void *meth_jl_Object_cloneLowLevel(void *object) {
    TeaVM_Class *type = TEAVM_CLASS_OF(object);
    size_t bytes = (size_t) type->size;
    if (type->itemType != NULL) {
        bytes = sizeof(TeaVM_Array) + (size_t) TEAVM_ARRAY_LENGTH(object) * bytes;
    }
    return memmove(allocate(type, bytes), object, bytes);
}

/* Nothing tests an array's type, so all arrays of references share one class. */
static const CLASS_TABLE(slot_virt_clone + 1) references = {
    .type = {.size = sizeof(void *), .itemType = (TeaVM_Class *) &jl_Object_Cls},
    METHOD_ENTRY(virt_clone, meth_jl_Object_clone),
};
#define REFERENCES ((TeaVM_Class *) &references)

/* The type last asked for: so many levels of references, down to this class. */
static struct {
    TeaVM_Class *innermost;
    int32_t levels;
} array_type;

static TeaVM_Class *teavm_getArrayClass(TeaVM_Class *item) {
    if (item != REFERENCES) {
        array_type.innermost = item;
        array_type.levels = 0;
    }
    array_type.levels++;
    return REFERENCES;
}

static inline void *allocate_levels(TeaVM_Class *last, const int32_t *lengths, int32_t count) {
    void *array = meth_otr_Allocator_allocateArray(count == 1 ? last : REFERENCES, lengths[0]);
    for (int32_t i = 0; count > 1 && i < lengths[0]; i++) {
        TEAVM_ARRAY_AT(array, void *, i) = allocate_levels(last, lengths + 1, count - 1);
    }
    return array;
}

/* A length beyond the levels of references is that of an array of numbers. */
static inline void *meth_otr_Allocator_allocateMultiArray(void *type, void *lengths, int32_t count) {
    return allocate_levels(count > array_type.levels ? array_type.innermost : type, lengths, count);
}
