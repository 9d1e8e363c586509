package org.ionoflow.simulate;

import java.nio.file.Path;
import java.util.List;

/**
 * The files of a simulation, each list in order of time.
 *
 * @param biases the satellites' alone, as an input
 * @param trueBiases the receivers' as well
 */
public record SimulatedFiles(
        List<Path> observations,
        List<Path> navigation,
        List<Path> biases,
        List<Path> trueMaps,
        List<Path> trueBiases) {}
