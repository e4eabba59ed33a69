<?php

namespace App\Cases;

use App\Entity\Book;
use Doctrine\ORM\EntityManagerInterface;

class FindOfOwnKey
{
    public function run(EntityManagerInterface $em)
    {
        $books = $em->getRepository(Book::class)->findAll();
        return array_map(fn ($book) => $em->find(Book::class, $book->getId())->getTitle(), $books);
    }
}
