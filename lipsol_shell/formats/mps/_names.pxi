# A hash table of names that point into the file's text.

cimport cython
from libc.stdint cimport uint32_t
from libc.stdlib cimport calloc, free, realloc
from libc.string cimport memcmp

cdef struct Slot:
    uint32_t code
    int number  # from 1; 0 is an empty slot


cdef void* resized(void* block, size_t size) except NULL nogil:
    block = realloc(block, size)
    if block == NULL:
        with gil:
            raise MemoryError
    return block


cdef inline uint32_t hash_code(Field name) noexcept nogil:
    """FNV-1a, folded so that the low bits depend on all the others."""
    cdef uint64_t code = 14695981039346656037ULL
    cdef int i
    for i in range(name.size):
        code = (code ^ name.start[i]) * 1099511628211ULL
    return <uint32_t>(code ^ (code >> 32))


cdef inline bint same(Field first, Field second) noexcept nogil:
    return first.size == second.size and memcmp(first.start, second.start, first.size) == 0


@cython.final
cdef class Names:
    """Numbers names from 0, in the order in which they come."""

    cdef bytes text  # keeps alive what the names point into
    cdef Field* names
    cdef Slot* slots
    cdef int count
    cdef size_t slot_count

    def __cinit__(self, bytes text):
        self.text = text
        self.grow()

    def __dealloc__(self):
        free(self.names)
        free(self.slots)

    def tolist(self):
        return [(<const char*>self.names[i].start)[:self.names[i].size].decode() for i in range(self.count)]

    cdef inline Slot* slot_of(self, Field name, uint32_t code) noexcept nogil:
        cdef size_t at = code & (self.slot_count - 1)
        while self.slots[at].number:
            if self.slots[at].code == code and same(self.names[self.slots[at].number - 1], name):
                break
            at = (at + 1) & (self.slot_count - 1)
        return self.slots + at

    cdef inline int find(self, Field name) noexcept nogil:
        """The name's number, or -1."""
        return self.slot_of(name, hash_code(name)).number - 1

    cdef int add(self, Field name) except -1 nogil:
        """The name's number, which is new if the name is."""
        if self.count and same(self.names[self.count - 1], name):
            return self.count - 1
        if 2 * <size_t>self.count == self.slot_count:
            self.grow()
        cdef uint32_t code = hash_code(name)
        cdef Slot* slot = self.slot_of(name, code)
        if not slot.number:
            self.names[self.count] = name
            self.count += 1
            slot[0] = Slot(code, self.count)
        return slot.number - 1

    cdef int grow(self) except -1 nogil:
        cdef size_t i, old_count = self.slot_count, new_count = 2 * old_count if old_count else 64
        cdef Slot* old = self.slots
        self.names = <Field*>resized(self.names, new_count // 2 * sizeof(Field))
        cdef Slot* new = <Slot*>calloc(new_count, sizeof(Slot))
        if new == NULL:
            with gil:
                raise MemoryError
        self.slots, self.slot_count = new, new_count
        for i in range(old_count):
            if old[i].number:
                self.slot_of(self.names[old[i].number - 1], old[i].code)[0] = old[i]
        free(old)
        return 0
