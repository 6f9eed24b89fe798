#include "core/families/names.h"

#include "core/families/generator/generator.h"
#include "core/text/tr.h"

namespace lw {
namespace {

std::string_view swing_name(Swing swing) {
    constexpr std::array<std::string_view, 3> names{"crank", "rocker", "slider"};
    return names[static_cast<std::size_t>(swing)];
}

} // namespace

std::string swing_words(Swing swing) {
    return swing == Swing::Crank ? tr("crank") : swing == Swing::Rocker ? tr("rocker") : tr("slider");
}

std::string capitalised(std::string text) {
    if (!text.empty() && text.front() >= 'a' && text.front() <= 'z') {
        text.front() = static_cast<char>(text.front() - 'a' + 'A');
    }
    return text;
}

std::string_view defect_name(Defect defect) {
    constexpr std::array<std::string_view, 4> names{"none", "order", "branch", "circuit"};
    return names[static_cast<std::size_t>(defect)];
}

std::string_view grashof_name(Grashof grashof) {
    constexpr std::array<std::string_view, 3> names{"grashof", "non-grashof", "change-point"};
    return names[static_cast<std::size_t>(grashof)];
}

std::string class_name(const LinkageClass& type) {
    return fmt::format("{}-{}", type.driver == type.follower ? "double" : swing_name(type.driver),
                       swing_name(type.follower));
}

std::string defect_words(Defect defect) {
    const std::array words{tr("no defect"), tr("order defect"), tr("branch defect"), tr("circuit defect")};
    return words[static_cast<std::size_t>(defect)];
}

std::string class_words(const LinkageClass& type) {
    const auto by_follower = [&](const std::array<std::string, 3>& words) {
        return words[static_cast<std::size_t>(type.follower)];
    };
    return type.driver == Swing::Crank
               ? by_follower({tr("double-crank"), tr("crank-rocker"), tr("crank-slider")})
           : type.driver == Swing::Rocker
               ? by_follower({tr("rocker-crank"), tr("double-rocker"), tr("rocker-slider")})
               : by_follower({tr("slider-crank"), tr("slider-rocker"), tr("double-slider")});
}

std::string link_words(std::string_view name) {
    const std::array words{tr("ground"), tr("input"), tr("coupler"), tr("output")};
    const auto* found = std::find(link_names.begin(), link_names.end(), name);
    return found == link_names.end() ? std::string(name) : words[found - link_names.begin()];
}

std::string requirement_words(Requirement requirement) {
    const std::array names{tr("a full turn of the input"),
                           tr("the least transmission angle"),
                           tr("the greatest length"),
                           tr("the greatest link ratio"),
                           tr("the region of the fixed pivots"),
                           tr("the region of the moving pivots"),
                           tr("pins only"),
                           tr("the greatest speed ratio"),
                           tr("the clearance from the obstacles"),
                           tr("parts that can be stacked")};
    return names[static_cast<std::size_t>(requirement)];
}

std::string near_change_point_note(double miss) {
    return tr(
        "The linkage is very close to having a change point: the difference in length is only {}. It jerks "
        "at that posture, and with a little play in its joints it may change to the other assembly.",
        format_number(miss, 2));
}

} // namespace lw
