/*
 * What the translated Java runs on, in place of TeaVM's own runtime. The MAC allocates only at start and catches no
 * exception, so there is no collector, no shadow stack and no unwinding: only an arena that is sealed after start.
 */
#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include "glue.h"
#include "rollcall_port.h"

/* TeaVM's headers would ask the C library for these, which a small one lacks. */
#define TEAVM_PSP 1
#define c16rtomb unused_c16rtomb
#define mbrtoc16 unused_mbrtoc16
#include "prelude.h"

#undef TEAVM_ALLOC_STACK
#undef TEAVM_RELEASE_STACK
#undef TEAVM_GC_ROOT
#undef TEAVM_GC_ROOT_RELEASE
#undef TEAVM_WITH_CALL_SITE_ID
#undef TEAVM_PACK_CLASS
#undef TEAVM_UNPACK_CLASS
#undef TEAVM_STRING
#undef TEAVM_ALIGN
#undef TEAVM_ARRAY_DATA
#define TEAVM_ALLOC_STACK(size)
#define TEAVM_RELEASE_STACK
#define TEAVM_GC_ROOT(index, pointer)
#define TEAVM_GC_ROOT_RELEASE(index)
#define TEAVM_WITH_CALL_SITE_ID(id, expression) (expression)
#define teavm_gc_writeBarrier(object) ((void) 0)

/* An object's header has 32 bits for its class. */
#if UINTPTR_MAX == UINT32_MAX
#define CLASS_BASE ((uintptr_t) 0)
#else
#define CLASS_BASE ((uintptr_t) &jl_Object_Cls)
#endif
#define TEAVM_PACK_CLASS(type) ((int32_t) ((uintptr_t) (type) - CLASS_BASE))
#define TEAVM_UNPACK_CLASS(header) ((TeaVM_Class *) (CLASS_BASE + (uintptr_t) (intptr_t) (header)))

/* Every object is aligned for any element, so an array's data is at a constant offset. */
#define TEAVM_ALIGN(address, to) ((void *) (((uintptr_t) (address) + ((to) - 1)) / (to) * (to)))
#define DATA_OFFSET(element_bytes) ((element_bytes) == 8 ? 16 : sizeof(TeaVM_Array))
#define TEAVM_ARRAY_DATA(array, type) ((type *) ((char *) (array) + DATA_OFFSET(sizeof(type))))

/* Strings are only the messages of exceptions and the names of constants, so they stay in flash as they are. */
#define TEAVM_STRING(length, hash, text) ((TeaVM_String *) (text))

static struct {
    char *start, *next, *end;
    bool sealed;
    jmp_buf *failed_start; /* Null after start. */
    const char *failure;
} heap;

_Noreturn static void fail(const char *what) {
    if (heap.failed_start != NULL) {
        heap.failure = what;
        longjmp(*heap.failed_start, 1);
    }
    for (;;) {
        rc_port_fault(what);
    }
}

/* Every class is initialised at start. */
#define teavm_initializeClass(type, initialiser) ((void) 0)

/* NullAway has proved these checks needless, and a reply has no time for them. Those in the source stay. */
#define teavm_nullCheck(object) (object)

__attribute__((always_inline)) static inline int32_t in_bounds(int32_t index, void *array) {
    if ((uint32_t) index >= (uint32_t) TEAVM_ARRAY_LENGTH(array)) {
        teavm_throwArrayIndexOutOfBoundsException();
        __builtin_unreachable();
    }
    return index;
}
#define teavm_checkBounds in_bounds
#define teavm_checkUpperBound in_bounds

/* A small C library copies a byte at a time. */
static void *move_words(void *to, const void *from, size_t length) {
    if ((uintptr_t) to - (uintptr_t) from < length) {
        return memmove(to, from, length);
    }
    size_t at = 0;
    for (uint64_t word; at + sizeof word <= length; at += sizeof word) {
        __builtin_memcpy(&word, (const char *) from + at, sizeof word);
        __builtin_memcpy((char *) to + at, &word, sizeof word);
    }
    memmove((char *) to + at, (const char *) from + at, length - at);
    return to;
}
#undef memmove
#define memmove move_words

/* javac writes the only casts that the firmware has, after generic calls, and those cannot fail. */
#define teavm_checkcast(object, type, test) (object)

/* TeaVM's own reads an object's header as it packs it. */
__attribute__((unused)) static int32_t is_instance(void *object, void *type, int32_t (*test)(TeaVM_Class *, TeaVM_Class *));
#define teavm_instanceof is_instance

/* TeaVM passes an array's bytes as a pointer to int. */
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wincompatible-pointer-types"
#pragma GCC diagnostic ignored "-Wpointer-sign"
#include "sources.h"
#pragma GCC diagnostic pop

static int32_t is_instance(void *object, void *type, int32_t (*test)(TeaVM_Class *, TeaVM_Class *)) {
    return object != NULL && test(type, TEAVM_CLASS_OF(object));
}

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/asan_interface.h>
#define GUARD_BYTES 16
#else
#define GUARD_BYTES 0
#define ASAN_POISON_MEMORY_REGION(start, bytes) ((void) 0)
#define ASAN_UNPOISON_MEMORY_REGION(start, bytes) ((void) 0)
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

static void initialise_classes(void) {
    RC_INITIALISE_CLASSES
}

__attribute__((cold, noinline)) static void *allocate(TeaVM_Class *type, uint64_t bytes) {
    if (heap.sealed) {
        fail("the MAC asked for memory after start");
    }
    uint64_t taken = ((bytes + 7) & ~UINT64_C(7)) + GUARD_BYTES;
    if (taken > (size_t) (heap.end - heap.next)) {
        fail("the arena is too small; use a shorter queue or smaller tables, or start once in a large one and ask "
             "rc_arena_used");
    }
    TeaVM_Object *object = memset(heap.next, 0, (size_t) bytes);
    ASAN_POISON_MEMORY_REGION(heap.next + bytes, (size_t) (taken - bytes));
    heap.next += taken;
    object->header = TEAVM_PACK_CLASS(type);
    return object;
}

void *meth_otr_Allocator_allocate(void *type) {
    if (supertypeof_jl_Throwable(NULL, type)) {
        /* It is about to be thrown, and its message says more than a complaint about memory would. */
        static int64_t spare[32];
        heap.sealed = false;
        heap.start = heap.next = (char *) spare;
        heap.end = heap.next + sizeof spare;
    }
    return allocate(type, (uint64_t) ((TeaVM_Class *) type)->size);
}

void *meth_otr_Allocator_allocateArray(void *type, int32_t length) {
    size_t element_bytes = (size_t) ((TeaVM_Class *) type)->size;
    TeaVM_Array *array = allocate(type, DATA_OFFSET(element_bytes) + (uint64_t) (uint32_t) length * element_bytes);
    array->size = length;
    return array;
}

/* Nothing tests an array's type, so all arrays of references share one class. */
static jl_Object_VT references = {
    .parent = {.size = sizeof(void *), .itemType = &jl_Object_Cls.parent},
    .virt_clone = meth_jl_Object_clone,
};

/* The type last asked for: so many levels of references, down to this class. */
static struct {
    TeaVM_Class *innermost;
    int32_t levels;
} array_type;

TeaVM_Class *teavm_getArrayClass(TeaVM_Class *item) {
    if (item != &references.parent) {
        array_type.innermost = item;
        array_type.levels = 0;
    }
    array_type.levels++;
    return &references.parent;
}

static void *allocate_levels(TeaVM_Class *last, const int32_t *lengths, int32_t count) {
    void *array = meth_otr_Allocator_allocateArray(count == 1 ? last : &references.parent, lengths[0]);
    for (int32_t i = 0; count > 1 && i < lengths[0]; i++) {
        TEAVM_ARRAY_AT(array, void *, i) = allocate_levels(last, lengths + 1, count - 1);
    }
    return array;
}

/* A length beyond the levels of references is that of an array of numbers. */
void *meth_otr_Allocator_allocateMultiArray(void *type, void *lengths, int32_t count) {
    return allocate_levels(count > array_type.levels ? array_type.innermost : type, lengths, count);
}

#define FILL_ARRAY(name, element, passed)                                    \
    void *name(void *array, ...) {                                           \
        va_list values;                                                      \
        va_start(values, array);                                             \
        for (int32_t i = 0; i < TEAVM_ARRAY_LENGTH(array); i++) {            \
            TEAVM_ARRAY_AT(array, element, i) = (element) va_arg(values, passed); \
        }                                                                    \
        va_end(values);                                                      \
        return array;                                                        \
    }
FILL_ARRAY(teavm_fillArray, void *, void *)
FILL_ARRAY(teavm_fillBooleanArray, int8_t, int)
FILL_ARRAY(teavm_fillByteArray, int8_t, int)
FILL_ARRAY(teavm_fillShortArray, int16_t, int)
FILL_ARRAY(teavm_fillCharArray, char16_t, int)
FILL_ARRAY(teavm_fillIntArray, int32_t, int32_t)
FILL_ARRAY(teavm_fillLongArray, int64_t, int64_t)
FILL_ARRAY(teavm_fillFloatArray, float, double)
FILL_ARRAY(teavm_fillDoubleArray, double, double)

TeaVM_Array *meth_otr_ExceptionHandling_fillStackTrace(void) {
    return NULL;
}

void meth_otr_ExceptionHandling_throwException(void *exception) {
    static char text[96];
    const char16_t *message = ((cls_jl_Throwable *) exception)->fld_message;
    size_t length = 0;
    for (; message != NULL && message[length] != 0 && length < sizeof text - 1; length++) {
        text[length] = (char) message[length];
    }
    text[length] = 0;
    fail(length > 0 ? text : "the MAC threw an exception");
}

void teavm_throwNullPointerException(void) {
    fail("the MAC followed a null reference");
}

void teavm_throwArrayIndexOutOfBoundsException(void) {
    fail("the MAC went past the end of an array");
}
