rule generate:
    """Draw a unit's matrices and signals."""
    input:
        earlier_than("generate"),
    output:
        temp(paths.stage_file("generate")),
    params:
        recipe=recipe("unit"),
    log:
        paths.log("generate_{unit}"),
    benchmark:
        paths.benchmark("generate_{unit}")
    resources:
        mem_mb=unit_memory(),
        runtime=unit_minutes("generate"),
    group:
        "unit"
    conda:
        ENVIRONMENT
    shell:
        "{JOB} pipeline.units {params.recipe:q} " + FILES


rule sketch:
    """Measure the signals."""
    input:
        earlier_than("sketch"),
    output:
        temp(paths.stage_file("sketch")),
    params:
        recipe=recipe("unit"),
    log:
        paths.log("sketch_{unit}"),
    benchmark:
        paths.benchmark("sketch_{unit}")
    resources:
        mem_mb=unit_memory(),
        runtime=unit_minutes("sketch"),
    group:
        "unit"
    conda:
        ENVIRONMENT
    shell:
        "{JOB} pipeline.units {params.recipe:q} " + FILES


rule quantize:
    """Keep signs or cells, for an experiment that has a quantizer."""
    input:
        earlier_than("quantize"),
    output:
        temp(paths.stage_file("quantize")),
    params:
        recipe=recipe("unit"),
    log:
        paths.log("quantize_{unit}"),
    benchmark:
        paths.benchmark("quantize_{unit}")
    resources:
        mem_mb=unit_memory(),
        runtime=unit_minutes("quantize"),
    group:
        "unit"
    conda:
        ENVIRONMENT
    shell:
        "{JOB} pipeline.units {params.recipe:q} " + FILES


rule decode:
    """Estimate and score. The file is kept, so that more trials add only new units."""
    input:
        earlier_than("decode"),
    output:
        paths.stage_file("decode"),
    params:
        recipe=recipe("unit"),
    log:
        paths.log("decode_{unit}"),
    benchmark:
        paths.benchmark("decode_{unit}")
    resources:
        mem_mb=unit_memory(),
        runtime=unit_minutes("decode"),
    group:
        "unit"
    conda:
        ENVIRONMENT
    shell:
        "{JOB} pipeline.units {params.recipe:q} " + FILES
