package org.ionoflow.product;

import java.util.List;
import org.ionoflow.gnss.CodeBias;
import org.ionoflow.store.Product;

/** A day whose station jobs have ended. The results are by station. */
record BuiltStations(DayPlan plan, List<StationResult> results) {
    List<StationSummary> stations() {
        return results.stream().flatMap(result -> result.built().stream()).toList();
    }

    List<Unbuilt> unbuilt() {
        return results.stream().flatMap(result -> result.unbuilt().stream()).toList();
    }

    List<Product> products() {
        return results.stream().flatMap(result -> result.products().stream()).toList();
    }

    List<CodeBias> biases() {
        return DayBiases.merge(
                plan.day(), results.stream().map(StationResult::biases).toList());
    }
}
