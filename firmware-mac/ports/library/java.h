/* What the translated Java is written in: TeaVM's names for objects, arrays and checks, and the runtime's own. */
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* With 1, a fault's message ends in the Java's file and line. That costs flash. */
#ifndef RC_FAULT_LINES
#define RC_FAULT_LINES 1
#endif

#ifdef __GNUC__
#define RC_COLD __attribute__((cold))
#define RC_NOINLINE __attribute__((noinline))
#define RC_INLINE __attribute__((always_inline)) inline
#define COPY_WORD __builtin_memcpy
#else
#define RC_COLD
#define RC_NOINLINE
#define RC_INLINE inline
#define COPY_WORD memcpy
#endif

typedef uint_least16_t char16_t;

typedef struct TeaVM_Object {
    int32_t header; /* Its class. */
    int32_t hash;
} TeaVM_Object;

typedef struct TeaVM_Array {
    TeaVM_Object parent;
    int32_t size;
} TeaVM_Array;

typedef struct TeaVM_Class {
    int32_t size; /* Of an object, or of an array's element. */
    int32_t flags;
    int32_t tag;
    struct TeaVM_Class *itemType;
} TeaVM_Class;

/* An object's header has 32 bits for its class. */
#if UINTPTR_MAX == UINT32_MAX
#define CLASS_BASE ((uintptr_t) 0)
#else
#define CLASS_BASE ((uintptr_t) &jl_Object_Cls)
#endif
#define TEAVM_PACK_CLASS(type) ((int32_t) ((uintptr_t) (type) - CLASS_BASE))
#define TEAVM_UNPACK_CLASS(header) ((TeaVM_Class *) (CLASS_BASE + (uintptr_t) (intptr_t) (header)))
#define TEAVM_CLASS_OF(object) TEAVM_UNPACK_CLASS(((TeaVM_Object *) (object))->header)
#define TEAVM_FIELD(object, type, name) (((type *) (object))->name)
#define TEAVM_METHOD(object, type, name) TEAVM_FIELD(TEAVM_CLASS_OF(object), type, name)

/* Every object is aligned for any element, so an array's data is at a constant offset. */
#define TEAVM_ALIGN(address, to) ((void *) (((uintptr_t) (address) + ((uintptr_t) (to) - 1)) / (uintptr_t) (to) * (uintptr_t) (to)))
#define DATA_OFFSET(element_bytes) ((element_bytes) == 8 ? 16 : sizeof(TeaVM_Array))
#define TEAVM_ADDRESS_ADD(address, offset) ((void *) ((uintptr_t) (address) + (uintptr_t) (offset)))
#define TEAVM_ARRAY_LENGTH(array) (((TeaVM_Array *) (array))->size)
#define TEAVM_ARRAY_DATA(array, type) ((void *) ((char *) (array) + DATA_OFFSET(sizeof(type))))
#define TEAVM_ARRAY_AT(array, type, index) (((type *) TEAVM_ARRAY_DATA(array, type))[index])

#define TEAVM_TO_BYTE(number) ((int32_t) (int8_t) (number))
#define TEAVM_TO_SHORT(number) ((int32_t) (int16_t) (number))
#define TEAVM_TO_CHAR(number) ((char16_t) (number))

/* It follows a throw, which does not return. */
#define TEAVM_UNREACHABLE

static void *meth_otr_Allocator_allocate(void *type);
static void *meth_otr_Allocator_allocateArray(void *type, int32_t length);
static inline void *meth_otr_Allocator_allocateMultiArray(void *type, void *lengths, int32_t count);
static void *meth_jl_Object_cloneLowLevel(void *object);
static TeaVM_Class *teavm_getArrayClass(TeaVM_Class *item);
static inline int32_t teavm_instanceof(void *object, void *type, int32_t (*test)(TeaVM_Class *, TeaVM_Class *));
#define meth_otr_ExceptionHandling_fillStackTrace() NULL

/* ---- Faults ---- */

RC_COLD _Noreturn static void fail(const char *what);
RC_COLD _Noreturn static void fail_at(const char *what, const char *file, int line);
RC_COLD static const char *message_of(void *exception);

#define PAST_THE_END "the MAC went past the end of an array"
#if RC_FAULT_LINES
#define HERE __FILE__, __LINE__
RC_COLD RC_NOINLINE _Noreturn static void out_of_bounds(const char *file, int line) { fail_at(PAST_THE_END, file, line); }
#else
#define HERE NULL, 0
RC_COLD RC_NOINLINE _Noreturn static void past_the_end(void) { fail(PAST_THE_END); }
#define out_of_bounds(file, line) ((void) (file), (void) (line), past_the_end())
#endif

static RC_INLINE int32_t below(int32_t index, uint32_t limit, const char *file, int line) {
    if ((uint32_t) index >= limit) {
        out_of_bounds(file, line);
    }
    return index;
}
#define teavm_checkBounds(index, array) below(index, (uint32_t) TEAVM_ARRAY_LENGTH(array), HERE)
#define teavm_checkUpperBound teavm_checkBounds
#define teavm_checkLowerBound(index) below(index, UINT32_C(1) << 31, HERE)
#define meth_otr_ExceptionHandling_throwException(exception) fail_at(message_of(exception), HERE)

/* NullAway has proved these checks needless, and a reply has no time for them. Those in the source stay. */
#define teavm_nullCheck(object) (object)

/* javac writes the only casts that the firmware has, after generic calls, and those cannot fail. */
#define teavm_checkcast(object, type, test) ((void) (test), (object))

/* ---- Arithmetic and arrays ---- */

#define COMPARISON(name, type, unordered) \
    static inline int32_t name(type a, type b) { return a > b ? 1 : a < b ? -1 : a == b ? 0 : (unordered); }
COMPARISON(teavm_compare_i32, int32_t, 0)
COMPARISON(teavm_compare_u32, uint32_t, 0)
COMPARISON(teavm_compare_i64, int64_t, 0)
COMPARISON(teavm_compare_u64, uint64_t, 0)
COMPARISON(teavm_compare_float, float, 1)
COMPARISON(teavm_compare_float_less, float, -1)
COMPARISON(teavm_compare_double, double, 1)
COMPARISON(teavm_compare_double_less, double, -1)

#define SAME_BITS(name, from, to) \
    static inline to name(from value) { return (union { from given; to read; }){value}.read; }
SAME_BITS(teavm_reinterpretDoubleToLong, double, int64_t)
SAME_BITS(teavm_reinterpretLongToDouble, int64_t, double)
SAME_BITS(teavm_reinterpretFloatToInt, float, int32_t)
SAME_BITS(teavm_reinterpretIntToFloat, int32_t, float)

#define FILL_ARRAY(name, element, passed)                                         \
    static inline void *name(void *array, ...) {                                  \
        va_list values;                                                           \
        va_start(values, array);                                                  \
        for (int32_t i = 0; i < TEAVM_ARRAY_LENGTH(array); i++) {                 \
            TEAVM_ARRAY_AT(array, element, i) = (element) va_arg(values, passed); \
        }                                                                         \
        va_end(values);                                                           \
        return array;                                                             \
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

/* A small C library copies a byte at a time. */
static inline void *move_words(void *to, const void *from, size_t length) {
    if ((uintptr_t) to - (uintptr_t) from < length) {
        return memmove(to, from, length);
    }
    size_t at = 0;
    for (uint64_t word; at + sizeof word <= length; at += sizeof word) {
        COPY_WORD(&word, (const char *) from + at, sizeof word);
        COPY_WORD((char *) to + at, &word, sizeof word);
    }
    memmove((char *) to + at, (const char *) from + at, length - at);
    return to;
}
#undef memmove
#define memmove move_words

/* ---- What the Java calls on either kind of radio, besides the port ---- */

static int64_t rc_glue_setting(int32_t which);
static void rc_glue_allocated(void);
static void rc_glue_delivered(int64_t source, int64_t destination, const void *bytes, int32_t length);
static void rc_glue_outcome(int32_t id, int64_t destination, int32_t members, int32_t accesses, int32_t frames);
#define rc_glue_copy(to, from, length) memmove(to, from, (size_t) (length))
