#pragma once

#include "ui/workspaces/form_page.h"

namespace lw {

/// The requirements that every synthesis task has.
class RequirementsForm : public FormPage {
    Q_OBJECT

public:
    explicit RequirementsForm(Document& document);
};

/// Those, and the regions of the pivots: drawn as rectangles, and then shaped by their corners.
class LimitsPage final : public TaskPage {
    Q_OBJECT

public:
    explicit LimitsPage(Document& document);

    void refresh() override;
    void add_handles(const View& view, std::vector<Handle>& handles) override;
    void remove_selected() override;
    bool marks_handles() const override { return true; }

private:
    struct Corner {
        DyadEnd end;
        std::size_t index;
    };

    std::optional<Corner> corner_at(std::size_t row) const;
    Tool region_tool(DyadEnd end);
    void add_corner();

    RequirementsForm* form_;
    QWidget* buttons_;
};

} // namespace lw
