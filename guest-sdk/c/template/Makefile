.PHONY: test
test:
	$(CC) -Wall -Imorphy test_spec.c morphy/morphy.c -o test_spec
	./test_spec
