#include "tests/fuzz/promises.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    lw::test::check_table_reader({reinterpret_cast<const char*>(data), size});
    return 0;
}
