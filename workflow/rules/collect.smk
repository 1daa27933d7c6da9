rule collect:
    """Join an experiment's units into its cube."""
    input:
        lambda wildcards: PLAN[wildcards].decoded + PLAN[wildcards].datasets,
    output:
        paths.CUBE,
    params:
        recipe=recipe("collect"),
    log:
        paths.log("collect"),
    benchmark:
        paths.benchmark("collect")
    resources:
        mem_mb=growing(1000),
        runtime=growing(15),
    localrule: True
    conda:
        ENVIRONMENT
    shell:
        "{JOB} pipeline.collect {params.recipe:q} " + FILES
