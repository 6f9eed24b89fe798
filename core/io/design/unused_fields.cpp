#include "core/io/design/unused_fields.h"

#include "core/text/tr.h"

#include <fmt/ranges.h>

#include <set>

namespace lw {

namespace {

using Names = std::set<std::string>;

void collect(const UnknownFields& unknown, Names& names) {
    constexpr std::size_t most_named = 6;
    // Known objects, which are among the unknown fields only for what they hold.
    constexpr std::array nested{"require", "tolerance", "quaternion", "sphere"};
    const auto add = [&](const std::string& name) {
        if (names.size() < most_named) {
            names.insert(Json(name).dump());
        }
    };
    const Json object = unknown.json.empty() ? Json::object() : parse_lazily(unknown.json);
    for (auto item = object.begin(); item != object.end(); ++item) {
        const bool is_known = std::find(nested.begin(), nested.end(), item.key()) != nested.end();
        if (const Json value = is_known ? unfolded(*item) : Json(); value.is_object() && !value.empty()) {
            for (auto inner = value.begin(); inner != value.end(); ++inner) {
                add(item.key() + "." + inner.key());
            }
        } else {
            add(item.key());
        }
    }
}

} // namespace

std::optional<std::string> unused_fields_note(const Design& design) {
    Names names;
    for (const UnknownFields* unknown :
         std::visit([](const auto& task) { return unknown_fields_of(task); }, design.task)) {
        collect(*unknown, names);
    }
    if (names.empty()) {
        return std::nullopt;
    }
    return tr_n("This release does not use the task's field {1}. It is kept when you save.",
                "This release does not use the task's fields {1}. They are kept when you save.", names.size(),
                fmt::join(names, ", "));
}

} // namespace lw
