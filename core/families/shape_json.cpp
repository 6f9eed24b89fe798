#include "core/families/shape_json.h"

#include "core/families/four_bar/dyad_json.h"
#include "core/families/generator/generator_json.h"
#include "core/families/skew/space_json.h"
#include "core/math/overloaded.h"

namespace lw {

Json shape_json(const LinkageShape& shape) {
    return std::visit(
        Overloaded{[](const FourBar& dyads) -> Json {
                       return {{"driver", to_json(dyads.driver)}, {"follower", to_json(dyads.follower)}};
                   },
                   [](const auto& other) { return to_json(other); }},
        shape);
}

LinkageShape read_shape(const Field& field) {
    if (field.find("linkage")) {
        return read_generator(field);
    }
    // Only the linkages in space have a type, and theirs is text.
    const std::optional<Field> type = field.find("type");
    const std::optional<Field> driver = field.find("driver");
    const bool in_space =
        type && driver && (field.find("legs") || driver->find("twist") || driver->find("in_plane"));
    return in_space ? read_space_linkage(field)
                    : FourBar{read_dyad(field["driver"]), read_dyad(field["follower"])};
}

Json fields_beyond(const Json& given, const Json& written) {
    Json rest = Json::object();
    for (auto item = given.begin(); item != given.end(); ++item) {
        if (!written.contains(item.key())) {
            rest[item.key()] = *item;
        } else if (item->is_object()) {
            if (Json inner = fields_beyond(*item, written[item.key()]); !inner.empty()) {
                rest[item.key()] = std::move(inner);
            }
        } else if (item.key() == "legs") {
            const Json& legs = written["legs"];
            Json inner = Json::array();
            std::transform(legs.begin(), legs.end(), item->begin(), std::back_inserter(inner),
                           [](const Json& known, const Json& leg) { return fields_beyond(leg, known); });
            if (std::any_of(inner.begin(), inner.end(), [](const Json& leg) { return !leg.empty(); })) {
                rest["legs"] = std::move(inner);
            }
        }
    }
    return rest;
}

} // namespace lw
