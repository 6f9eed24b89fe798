#pragma once

#include "ui/workspaces/form_page.h"

namespace lw {

/// The space, dimensions, tracer and tolerances of a given four-bar.
class DimensionPage final : public FormPage {
    Q_OBJECT

public:
    explicit DimensionPage(Document& document);
};

/// The postures at a list of inputs or of slides: a row for each real assembly.
class PosturePage final : public TaskPage {
    Q_OBJECT

public:
    enum class Given { Inputs, Slides };

    PosturePage(Document& document, Given given);

    void refresh() override;
    void remove_selected() override;
    bool applies() const override;

private:
    struct Row {
        std::size_t given;
        std::optional<FourBarPosture> posture;
    };

    const std::vector<double>& values() const;
    std::optional<double> value(std::size_t row, int column) const;
    void edit(const QString& name, const std::function<void(std::vector<double>&)>& change);

    Given given_;
    std::vector<Row> rows_;
};

/// Where a four-bar's traced point is: as given, or else in the middle of the coupler.
Vec2 tracer_of(const FourBarTask& task);

} // namespace lw
