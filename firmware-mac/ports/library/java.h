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
#define WORD_ALIGNED(address) __builtin_assume_aligned(address, 4)
#else
#define RC_COLD
#define RC_NOINLINE
#define RC_INLINE inline
#define COPY_WORD memcpy
#define WORD_ALIGNED(address) (address)
#endif

typedef uint_least16_t char16_t;

typedef struct TeaVM_Object {
    int32_t header; /* Its class. */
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

/* A class is followed by its virtual methods. The translation names each one's slot and type. */
typedef void (*any_method)(void);
#define CLASS_TABLE(slots) struct { TeaVM_Class type; any_method methods[slots]; }
#define METHOD_ENTRY(name, function) .methods[slot_##name] = (any_method) function
#define TEAVM_METHOD(object, layout, name) ((type_##name) ((const any_method *) (TEAVM_CLASS_OF(object) + 1))[slot_##name])

/* Every object is aligned for any element, and so is the end of an array's header. */
#define TEAVM_ALIGN(address, to) ((void *) (((uintptr_t) (address) + ((uintptr_t) (to) - 1)) / (uintptr_t) (to) * (uintptr_t) (to)))
#define TEAVM_ADDRESS_ADD(address, offset) ((void *) ((uintptr_t) (address) + (uintptr_t) (offset)))
#define TEAVM_ARRAY_LENGTH(array) (((TeaVM_Array *) (array))->size)
#define TEAVM_ARRAY_DATA(array, type) ((void *) ((TeaVM_Array *) (array) + 1))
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

/* The methods that QuickWords.java names. Their Java says what they do. */
static RC_INLINE int64_t load_word(const void *at) {
    int64_t word;
    COPY_WORD(&word, WORD_ALIGNED(at), sizeof word);
    return word;
}

static RC_INLINE void store_word(void *at, int64_t word) { COPY_WORD(WORD_ALIGNED(at), &word, sizeof word); }

static RC_INLINE uint8_t *bytes_at(void *array, int32_t offset, int32_t count, const char *file, int line) {
    if (offset < 0 || offset > TEAVM_ARRAY_LENGTH(array) - count) {
        out_of_bounds(file, line);
    }
    return (uint8_t *) TEAVM_ARRAY_DATA(array, int8_t) + offset;
}

static inline int32_t load_short(void *array, int32_t offset, const char *file, int line) {
    const uint8_t *at = bytes_at(array, offset, 2, file, line);
    return (uint16_t) (at[0] | at[1] << 8);
}

static inline void store_short(void *array, int32_t offset, int32_t value, const char *file, int line) {
    uint8_t *at = bytes_at(array, offset, 2, file, line);
    at[0] = (uint8_t) value, at[1] = (uint8_t) (value >> 8);
}

static inline int64_t load_address(void *array, int32_t offset, const char *file, int line) {
    const uint8_t *at = bytes_at(array, offset, 6, file, line);
    uint32_t low = (uint32_t) at[2] << 24 | (uint32_t) at[3] << 16 | (uint32_t) at[4] << 8 | at[5];
    return (int64_t) (uint16_t) (at[0] << 8 | at[1]) << 32 | low;
}

static inline void store_address(void *array, int32_t offset, int64_t address, const char *file, int line) {
    uint8_t *at = bytes_at(array, offset, 6, file, line);
    uint32_t high = (uint32_t) (address >> 32), low = (uint32_t) address;
    at[0] = (uint8_t) (high >> 8), at[1] = (uint8_t) high;
    at[2] = (uint8_t) (low >> 24), at[3] = (uint8_t) (low >> 16), at[4] = (uint8_t) (low >> 8), at[5] = (uint8_t) low;
}

#define get_word(array, index) load_word(&TEAVM_ARRAY_AT(array, int64_t, index))
#define set_word(array, index, word) store_word(&TEAVM_ARRAY_AT(array, int64_t, index), word)
#define read_short(array, offset) load_short(array, offset, HERE)
#define write_short(array, offset, value) store_short(array, offset, value, HERE)
#define read_address(array, offset) load_address(array, offset, HERE)
#define write_address(array, offset, address) store_address(array, offset, address, HERE)

/* Whether a word may be read from any address. If not, the compiler would call a function for each. */
#if defined __ARM_FEATURE_UNALIGNED || defined __x86_64__ || defined __i386__
#define READS_ANYWHERE 1
#else
#define READS_ANYWHERE 0
#endif

/* A small C library copies a byte at a time. */
static inline void *move_words(void *to, const void *from, size_t length) {
    if ((uintptr_t) to - (uintptr_t) from < length) {
        return memmove(to, from, length);
    }
    uint8_t *into = to, *end = into + length;
    const uint8_t *next = from;
    if (READS_ANYWHERE) {
        for (uint64_t word; end - into >= 8; into += 8, next += 8) {
            COPY_WORD(&word, next, sizeof word);
            COPY_WORD(into, &word, sizeof word);
        }
    } else if (((uintptr_t) into | (uintptr_t) next) % 4 == 0) {
        for (; end - into >= 8; into += 8, next += 8) {
            store_word(into, load_word(next));
        }
    } else {
        for (; end - into >= 4; into += 4, next += 4) {
            into[0] = next[0], into[1] = next[1], into[2] = next[2], into[3] = next[3];
        }
    }
    while (into < end) {
        *into++ = *next++;
    }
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
