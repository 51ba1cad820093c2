#include "support/heap_meter.h"

#include <malloc.h>

#include <atomic>
#include <cerrno>

namespace {

std::atomic<bool> watching;
std::atomic<std::size_t> allocation_count;
std::atomic<std::ptrdiff_t> bytes_now;
std::atomic<std::ptrdiff_t> bytes_peak;

void on_allocate(const volatile void* block, std::size_t /*size*/ = 0) {
  if (!watching || block == nullptr) return;
  ++allocation_count;
  const auto now = bytes_now +=
      static_cast<std::ptrdiff_t>(malloc_usable_size(const_cast<void*>(block)));
  if (now > bytes_peak) bytes_peak = now;
}

void on_free(const volatile void* block) {
  if (!watching || block == nullptr) return;
  bytes_now -= static_cast<std::ptrdiff_t>(malloc_usable_size(const_cast<void*>(block)));
}

}  // namespace

extern "C" {
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__) || defined(SNUGHULL_SANITIZED)

// The sanitizers own malloc, and call these hooks.
void __sanitizer_malloc_hook(const volatile void* block, std::size_t size) {
  on_allocate(block, size);
}
void __sanitizer_free_hook(const volatile void* block) {
  on_free(block);
}

#else

void* __libc_malloc(std::size_t);
void* __libc_calloc(std::size_t, std::size_t);
void* __libc_realloc(void*, std::size_t);
void* __libc_memalign(std::size_t, std::size_t);
void __libc_free(void*);

static void* counted(void* block) {
  on_allocate(block);
  return block;
}

void* malloc(std::size_t size) noexcept {
  return counted(__libc_malloc(size));
}
void* calloc(std::size_t count, std::size_t size) noexcept {
  return counted(__libc_calloc(count, size));
}
void* realloc(void* block, std::size_t size) noexcept {
  on_free(block);
  return counted(__libc_realloc(block, size));
}
void* aligned_alloc(std::size_t alignment, std::size_t size) noexcept {
  return counted(__libc_memalign(alignment, size));
}
int posix_memalign(void** block, std::size_t alignment, std::size_t size) noexcept {
  *block = aligned_alloc(alignment, size);
  return *block == nullptr ? ENOMEM : 0;
}
void free(void* block) noexcept {
  on_free(block);
  __libc_free(block);
}

#endif
}

namespace snughull::test {

Heap_meter::Heap_meter() {
  allocation_count = 0;
  bytes_now = 0;
  bytes_peak = 0;
  watching = true;
}

Heap_meter::~Heap_meter() {
  watching = false;
}

std::size_t Heap_meter::allocations() const {
  return allocation_count;
}

std::size_t Heap_meter::peak_bytes() const {
  return static_cast<std::size_t>(bytes_peak.load());
}

}  // namespace snughull::test
