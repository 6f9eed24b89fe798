#include "tests/support/workbench.h"

#include <gmock/gmock.h>

namespace lw::test {
namespace {

using testing::HasSubstr;

const std::string use_installed =
    "usr/bin/linkwright export usr/share/linkwright/examples/01-transfer.lkw -o a.pdf && pdftotext a.pdf - "
    "&& "
    "desktop-file-validate usr/share/applications/linkwright.desktop && zcat "
    "usr/share/man/man1/linkwright.1.gz && "
    "cat usr/share/mime/packages/linkwright.xml usr/share/icons/hicolor/scalable/apps/linkwright.svg";

TEST(Package, AnInstalledCopyExportsItsExamplesAndDocumentsEveryFlag) {
    const Workbench bench;
    const Outcome outcome =
        bench.run("cmake --install '" LINKWRIGHT_BUILD "' --prefix usr >/dev/null && " + use_installed);
    ASSERT_EQ(outcome.exit_code, 0) << outcome.err;
    EXPECT_THAT(outcome.out, HasSubstr("Part transfer"));
    const Outcome undocumented = bench.run(
        "for flag in $( (linkwright solve -h; linkwright export -h) | grep -o -e '--[a-z-]*' | grep -v "
        "help); do "
        "zcat usr/share/man/man1/linkwright.1.gz | tr -d '\\\\' | grep -q -e $flag || echo $flag; done");
    EXPECT_EQ(undocumented.out + undocumented.err, "");
}

TEST(Package, TheDebHoldsAWorkingProgramAndNamesWhatItNeeds) {
    const Workbench bench;
    const Outcome outcome =
        bench.run("cpack --config '" LINKWRIGHT_BUILD "/CPackConfig.cmake' -B . >/dev/null && dpkg-deb -x "
                  "*.deb . && dpkg-deb -f *.deb Depends Recommends && " +
                  use_installed);
    ASSERT_EQ(outcome.exit_code, 0) << outcome.err;
    for (const char* needed : {"libqt6charts6", "libdxflib", "qt6-qpa-plugins", "qt6-image-formats-plugins",
                               "qt6-wayland", "Part transfer"}) {
        EXPECT_THAT(outcome.out, HasSubstr(needed));
    }
    // Each linked library, by the stem of its name: Charts for libQt6Charts.so.6.
    const Outcome unlisted = bench.run(
        R"(readelf -d usr/bin/linkwright | sed -n 's/.*NEEDED.*\[lib\(Qt6\)\?\([A-Za-z]*\).*/\2/p' | grep -v 'san$' > names; )"
        R"(wc -l < names >&2; while read -r name; do grep -qi "$name" usr/share/doc/linkwright/copyright || echo "$name"; done < names)");
    EXPECT_GT(std::stoi(unlisted.err), 10);
    EXPECT_EQ(unlisted.out, "");
}

} // namespace
} // namespace lw::test
