#include "core/io/files.h"
#include "tests/fuzz/promises.h"
#include "tests/support/workbench.h"

#include <gtest/gtest.h>

namespace lw::test {
namespace {

TEST(FuzzFindings, TheReadersKeepTheirPromises) {
    for (const auto& file : files_in(source("tests/data/fuzz/table"))) {
        EXPECT_NO_THROW(check_table_reader(read_file(file))) << file;
    }
    for (const auto& file : files_in(source("tests/data/fuzz/design"))) {
        EXPECT_NO_THROW(check_design_reader(read_file(file))) << file;
    }
}

} // namespace
} // namespace lw::test
