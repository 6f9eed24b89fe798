#include "core/families/linkage.h"
#include "core/families/names.h"
#include "core/math/overloaded.h"
#include "core/math/tolerances.h"
#include "core/text/tr.h"

namespace lw {
namespace {

std::string sliding_name(const Dyad& dyad, Swing swing) {
    if (std::holds_alternative<RPDyad>(dyad)) {
        return swing == Swing::Crank ? tr("turning block") : tr("swinging block");
    }
    return std::holds_alternative<PPDyad>(dyad) ? tr("cross slide") : swing_words(swing);
}

void add_joints(const std::string& name, const Dyad& dyad, FactList& facts) {
    const auto add_end =
        Overloaded{[&](Vec2 point, const std::string& pin, const std::string& /*guide*/) {
                       facts.add(pin, format_point(point, facts.decimals));
                   },
                   [&](const Line& line, const std::string& /*pin*/, const std::string& guide) {
                       facts.add(guide, tr("{} at {}", format_point(line.origin, facts.decimals),
                                           format_angle(angle_of(line.along))));
                   }};
    std::visit(
        [&](const auto& typed) {
            add_end(typed.fixed, tr("{} pivot", name), tr("{} guide", name));
            add_end(typed.moving, tr("{} joint (body)", name), tr("{} slot (body)", name));
        },
        dyad);
}

} // namespace

std::string title_of(const FourBar& four_bar, const Linkage& linkage) {
    const RRDyad* first = std::get_if<RRDyad>(&four_bar.driver);
    const RRDyad* second = std::get_if<RRDyad>(&four_bar.follower);
    if (first != nullptr && second != nullptr &&
        distance(first->fixed, second->fixed) < tolerance::singular * first->length) {
        return tr("Bracket on one pin");
    }
    if (pivot(four_bar.driver, DyadEnd::Moving) && pivot(four_bar.follower, DyadEnd::Moving)) {
        return capitalised(linkage.is_cognate ? tr("{}, cognate", class_words(linkage.type))
                                              : class_words(linkage.type));
    }
    return capitalised(sliding_name(four_bar.driver, linkage.type.driver) + ", " +
                       sliding_name(four_bar.follower, linkage.type.follower));
}

void add_lengths(const FourBar& four_bar, FactList& facts) {
    const auto add_link = [&](std::string name, const Dyad& dyad) {
        if (const auto* link = std::get_if<RRDyad>(&dyad)) {
            facts.add(std::move(name), facts.length(link->length));
        }
    };
    const auto add_gap = Overloaded{
        [&](const std::string& name, Vec2 a, Vec2 b) { facts.add(name, facts.length(distance(a, b))); },
        [&](const std::string& name, Vec2 a, const Line& b) {
            facts.add(tr("{} offset", name), facts.length(std::abs(b.offset_of(a))));
        },
        [&](const std::string& name, const Line& a, Vec2 b) {
            facts.add(tr("{} offset", name), facts.length(std::abs(a.offset_of(b))));
        },
        [&](const std::string& name, const Line& a, const Line& b) {
            facts.add(tr("{} angle", name),
                      format_angle(std::acos(std::min(1.0, std::abs(dot(a.along, b.along))))));
        }};
    std::visit(
        [&](const auto& driver, const auto& follower) {
            add_gap(tr("Ground"), driver.fixed, follower.fixed);
            add_link(tr("Input link"), driver);
            add_gap(tr("Coupler"), driver.moving, follower.moving);
            add_link(tr("Output link"), follower);
        },
        four_bar.driver, four_bar.follower);
}

void add_dimensions(const FourBar& four_bar, const Linkage& linkage, FactList& facts) {
    add_lengths(four_bar, facts);
    if (!linkage.verdict.visits.empty()) {
        facts.begin_places();
        add_joints(tr("Input"), four_bar.driver, facts);
        add_joints(tr("Output"), four_bar.follower, facts);
    }
}

} // namespace lw
